#include "problem/exact_data.hpp"

#include <algorithm>

#include "formula/limits.hpp"
#include "proof/kernel/evaluate.hpp"

namespace petrov::problem {

using formula::Expr;
using formula::Kind;

std::optional<Polynomial> rational_polynomial(const Expr& f) {
  const proof::Symbols symbols({}, {});
  symbols.allow(1e8);
  proof::Exceptions ignored;
  proof::Context context(symbols, {}, ignored);
  try {
    const std::optional<RationalFunction> value = proof::evaluate(context, f).rational();
    // With an assumption, as for x/x or sqrt(x)^2, the formula may be undefined at some x.
    if (value && context.assumptions_on_x.empty())
      return value->to_polynomial(symbols.x_variable());
  } catch (const NoAnswer&) {
    // It is not such a polynomial, as far as can be told.
  }
  return std::nullopt;
}

bool is_zero(const Expr& f) { return rational_polynomial(f) == Polynomial(); }

std::optional<long> degree_bound(const Expr& f) {
  if (!formula::depends_on_x(f)) return 0;
  if (f.kind() == Kind::symbol) return 1;
  if (f.kind() == Kind::negation || f.is_call(formula::Function::derivative))
    return degree_bound(f[0]);
  long degree = 0;
  if (f.kind() == Kind::power) {
    const std::optional<long> base = degree_bound(f[0]);
    const Rational exponent = formula::rational_value(f[1]).value_or(-1);
    if (!base || exponent < 0 || !exponent.is_integer()) return std::nullopt;
    degree = *base * exponent.to_long();
  } else if (f.kind() == Kind::sum || f.kind() == Kind::product) {
    for (const Expr& operand : f.operands()) {
      const std::optional<long> part = degree_bound(operand);
      if (!part) return std::nullopt;
      degree = f.kind() == Kind::sum ? std::max(degree, *part) : degree + *part;
    }
  } else {
    const std::optional<Polynomial> exact = rational_polynomial(f);
    if (!exact) return std::nullopt;
    degree = std::max(exact->degree(), 0L);
  }
  return degree <= formula::limits::count ? std::optional(degree) : std::nullopt;
}

}  // namespace petrov::problem
