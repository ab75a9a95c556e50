// The kinds of regression data. Making a producer checks its input, and calling it does the work.
#pragma once

#include <optional>

#include "derive/matrix.hpp"
#include "problem/problem.hpp"
#include "regression/data_set.hpp"

namespace petrov::regression {

Producer matrix_data(const derive::Matrix& matrix, long rows, long columns);

/// Column c is cardinal polynomial c in powers of x, or else a derivative of it in the test family.
Producer lifting_data(galerkin::Basis basis, std::optional<long> derivative);
/// The right side of the system of this degree, less the operator's image of the lifting.
Producer right_side_data(const problem::Problem& problem, long degree);

/// The nodes and weights for the weight (1-x)^alpha (1+x)^beta.
Producer gauss_data(long count, const Rational& alpha, const Rational& beta);

/// A row for each point: x, and then the formula for k = 0, ..., count - 1.
Producer value_data(const formula::Expr& function, long count,
                    const std::vector<formula::Expr>& points);

/// Which function of a problem is meant.
struct SolutionChoice {
  std::optional<long> degree;
  long derivative;
  bool exact;
};
/// A row for each point: x and the solution there.
Producer solution_data(const problem::Problem& problem, SolutionChoice choice,
                       const std::vector<formula::Expr>& points);

/// A point that may have been rounded: one that is just beyond an end stands for that end.
formula::Expr rounded_point(const problem::Problem& problem, const Rational& x);

}  // namespace petrov::regression
