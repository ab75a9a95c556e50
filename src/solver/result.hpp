#pragma once

#include <memory>
#include <string>
#include <vector>

#include "petrov/solve.hpp"
#include "solver/approximation.hpp"
#include "solver/discretize.hpp"

namespace petrov::solver {

/// A solved problem, and its values as text. The public Solution is a handle to one.
class Result {
 public:
  /// Throws InputError for options that are out of range, and NoAnswer if there is no solution.
  Result(problem::Problem problem, const SolveOptions& options, const Reporter& reporter);

  [[nodiscard]] const problem::Problem& problem() const { return problem_; }
  [[nodiscard]] long degree() const { return degree_; }
  [[nodiscard]] bool certified() const { return rounded_.empty(); }
  [[nodiscard]] std::string error_bound() const;
  [[nodiscard]] PointValue at(const formula::Expr& x) const;
  /// A point as a decimal, with a few digits more than the values have.
  [[nodiscard]] std::string decimal_point(const formula::Expr& x) const;
  /// The `count` >= 2 equally spaced points of the interval, rational if its ends are.
  [[nodiscard]] std::vector<formula::Expr> grid(long count) const;
  [[nodiscard]] std::optional<std::string> max_error() const;
  /// In the basis of galerkin/basis_values.hpp, without the negligible ones at the end.
  [[nodiscard]] std::vector<std::string> coefficients() const;

 private:
  problem::Problem problem_;
  long degree_;
  long digits_;
  std::vector<Rational> exact_;  ///< In exact arithmetic.
  std::vector<double> rounded_;  ///< In double precision.
  std::optional<Approximation> approximation_;
  double estimated_error_ = 0;
  long last_place_ = 0;
};

}  // namespace petrov::solver
