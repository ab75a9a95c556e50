#pragma once

#include <optional>

#include "formula/expression.hpp"
#include "number/ball.hpp"

namespace petrov::solver {

/// An upper bound on |f| in the ellipse with foci -1 and 1 whose half axes add up to rho >= 1. It
/// proves f holomorphic there. If there is none, `obstacle` is a real number near the cause.
struct EllipseBound {
  std::optional<Ball> bound;
  double obstacle = 0;
};
EllipseBound bound_in_ellipse(const formula::Expr& f, double rho, long precision);

/// The interpolant of f at `count` Chebyshev points is within `error` of f on [-1,1].
struct Resolution {
  long count;
  Ball error;
};

/// The fewest points for which an ellipse proves an error of about 2^`log2_error`; nothing if that
/// is more than `max_count`. The bound is 4 M rho^(1-count) / (rho-1), where M bounds f in the
/// ellipse (Trefethen, Approximation Theory and Approximation Practice, Theorem 8.2).
std::optional<Resolution> resolve(const formula::Expr& f, double log2_error, long max_count,
                                  long precision);

}  // namespace petrov::solver
