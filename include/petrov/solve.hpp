// Linear boundary value problems. docs/solving.md describes the method and the problem files.
// All functions may be called from several threads at once. Bad input throws InputError, and a
// problem without an answer, such as a singular one, throws NoAnswer.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "petrov/error.hpp"

namespace petrov {

/// A linear equation for u(x), with as many linear conditions as its order, in the formula
/// language.
struct BoundaryValueProblem {
  std::string equation;
  std::vector<std::string> conditions;
  std::array<std::string, 2> interval{"-1", "1"};
  /// A known solution, or empty. If the right side is `f`, it is derived from this.
  std::string exact{};
};

enum class Arithmetic {
  multi,            ///< Balls of any precision. The result is certified.
  exact,            ///< Fractions. It needs a degree, and rational polynomial data.
  double_precision  ///< The fast path. Its error is estimated, not bounded.
};

struct SolveOptions {
  /// If given, the result is the Petrov-Galerkin polynomial of this degree, in place of u.
  std::optional<long> degree{};
  /// The error allowed is 10^-digits times the result's largest absolute value.
  long digits = 30;
  Arithmetic arithmetic = Arithmetic::multi;
  /// Accept an estimated error where no certificate can be had.
  bool estimate = false;
};

/// If the solution is certified, its true value at x lies within `radius` of `u`.
struct PointValue {
  std::string x;
  std::string u;  ///< A decimal, or in exact arithmetic a fraction.
  std::string radius;
};

namespace solver {
class Result;
}

class Solution;

/// With the default options, a proof that there is exactly one solution, and 30 digits of it.
Solution solve(const BoundaryValueProblem& given, const SolveOptions& options = {});
/// Solves a problem file, or opens a saved solution; for that, the options do not count.
/// The path "-" is standard input.
Solution solve_file(const std::string& path, const SolveOptions& options = {});

/// An immutable result, cheap to copy. A move is a copy, so that no Solution is ever empty.
class Solution {
 public:
  Solution(const Solution&) = default;
  Solution& operator=(const Solution&) = default;

  /// Of the polynomial; of a solution that has one on each piece of the interval, the highest.
  [[nodiscard]] long degree() const;
  /// Whether the bounds are theorems rather than estimates.
  [[nodiscard]] bool certified() const;
  /// On the whole interval, before the rounding of the print.
  [[nodiscard]] std::string error_bound() const;
  /// The value at a point of the interval, which is a formula such as "1/2" or "pi/4".
  /// Derivatives are given for a certified solution that was solved without a degree.
  [[nodiscard]] PointValue at(std::string_view x, long derivative = 0) const;
  /// Writes such a solution to a file, from which `solve_file` reads it.
  void save(const std::string& path) const;
  /// The largest distance from the problem's known solution, measured by sampling.
  [[nodiscard]] std::optional<std::string> max_error() const;

 private:
  explicit Solution(std::shared_ptr<const solver::Result> result);
  friend Solution solve(const BoundaryValueProblem& given, const SolveOptions& options);
  friend Solution solve_file(const std::string& path, const SolveOptions& options);

  std::shared_ptr<const solver::Result> result_;
};

}  // namespace petrov
