#include "number/ball.hpp"

namespace petrov {

Ball Ball::copy_of(const arb_struct* value, long precision) {
  Ball result(precision);
  arb_set(result.raw(), value);
  return result;
}

Ball Ball::pi(long precision) {
  Ball result(precision);
  arb_const_pi(result.raw(), precision);
  return result;
}

Ball Ball::abs() const {
  Ball result(precision_);
  arb_abs(result.raw(), &value_);
  return result;
}

Ball Ball::midpoint() const {
  Ball result(precision_);
  arb_get_mid_arb(result.raw(), &value_);
  return result;
}

Ball Ball::radius() const {
  Ball result(precision_);
  arb_get_rad_arb(result.raw(), &value_);
  return result;
}

std::string Ball::str(long digits) const {
  return adopt_flint_string(arb_get_str(&value_, digits, ARB_STR_NO_RADIUS));
}

}  // namespace petrov
