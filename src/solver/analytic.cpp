#include "solver/analytic.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "formula/enclose.hpp"

namespace petrov::solver {
namespace {

constexpr long max_boxes = 4000;
constexpr long min_splits = 2;

struct Box {
  double left;
  double right;
  double bottom;
  double top;
  long splits;
};

Ball span(double low, double high, long precision) {
  return Ball(Rational::from_double(low), precision)
      .with(arb_union, Ball(Rational::from_double(high), precision));
}

}  // namespace

EllipseBound bound_in_ellipse(const formula::Expr& f, double rho, long precision) {
  // A rectangle around the upper half; f is real on the axis, so the lower half mirrors it.
  const double margin = rho > 1 ? 0x1p-48 * rho : 0;
  const double width = (rho + 1 / rho) / 2 + margin;
  const double height = (rho - 1 / rho) / 2 + margin;
  const double smallest = rho > 1 ? std::min(height, width - 1) / 16 : 0x1p-30;
  std::vector<Box> pending{{-width, width, 0, height, 0}};
  Ball bound(precision);
  for (long count = 0; !pending.empty(); ++count) {
    Box box = pending.back();
    pending.pop_back();
    if (box.splits >= min_splits) {
      const Series value =
          formula::enclose(f, Series::variable(span(box.left, box.right, precision),
                                               span(box.bottom, box.top, precision), 1));
      if (value.is_finite()) {
        bound = std::max(bound, (value.real().abs() + value.imaginary().abs()).abs_upper());
        continue;
      }
      if (count > max_boxes || box.right - box.left < smallest)
        return {std::nullopt, (box.left + box.right) / 2};
    }
    ++box.splits;
    Box other = box;
    if (box.right - box.left >= box.top - box.bottom) {
      box.right = other.left = (box.left + box.right) / 2;
    } else {
      box.top = other.bottom = (box.bottom + box.top) / 2;
    }
    pending.insert(pending.end(), {other, box});
  }
  return {bound};
}

std::optional<Resolution> resolve(const formula::Expr& f, double log2_error, long max_count,
                                  long precision) {
  std::optional<Resolution> best;
  for (int step = 6; step >= -10; --step) {
    const double rho = 1 + std::ldexp(1, step);
    const std::optional<Ball> bound = bound_in_ellipse(f, rho, precision).bound;
    if (!bound) continue;
    const double count =
        2 + std::max((2 + bound->log2() - step - log2_error) / std::log2(rho), 0.0);
    if (best && count >= static_cast<double>(best->count)) break;
    if (!(count <= static_cast<double>(max_count))) continue;
    const Rational exact_rho = Rational::from_double(rho);
    const auto points = static_cast<long>(count);
    best = {points, *bound * Ball(exact_rho.pow(1 - points) * 4 / (exact_rho - 1), precision)};
  }
  return best;
}

}  // namespace petrov::solver
