#include <fmt/core.h>

#include "certify/analytic.hpp"
#include "number/decimal.hpp"
#include "number/failure.hpp"
#include "problem/exact_data.hpp"
#include "solver/extremum.hpp"
#include "solver/fixed_degree.hpp"
#include "solver/result.hpp"

namespace petrov::solver {
namespace {

constexpr long max_degree = 10'000'000;
constexpr long max_exact_degree = 2000;
constexpr long max_estimated_degree = 1 << 14;
/// Where the right side is not analytic, and all its modes are needed.
constexpr long max_rough_degree = 1 << 10;

class PolynomialResult final : public Result {
 public:
  PolynomialResult(const problem::Problem& problem, const SolveOptions& options, long degree,
                   const Reporter& reporter, Interpolation interpolation = Interpolation::bounded)
      : Result(problem, options.digits), degree_(degree), basis_{problem.order()} {
    std::vector<Ball> balls;
    if (options.arithmetic == Arithmetic::multi) {
      approximation_ = solve_multi(problem, degree, options.digits, reporter, {}, interpolation);
    } else if (options.arithmetic == Arithmetic::exact) {
      exact_ = solve_exact(problem, degree, reporter);
      const long precision = 4 * options.digits + 64;
      for (const Rational& c : exact_) balls.emplace_back(c, precision);
      approximation_.emplace(basis_, std::move(balls), precision);
    } else {
      DoubleSolution solution = solve_double(problem, degree, reporter);
      balls.assign(solution.coefficients.size(), Ball(64));
      for (std::size_t j = 0; j < balls.size(); ++j)
        arb_set_d(balls[j].raw(), solution.coefficients[j]);
      approximation_.emplace(basis_, std::move(balls), 64);
      rounded_.assign(solution.coefficients.begin(),
                      solution.coefficients.begin() + std::ssize(approximation_->coefficients()));
      estimate_ = Ball(Rational::from_double(solution.estimated_error), 64);
    }
    last_place_ = last_place(approximation_->size());
  }

  /// Whether this polynomial is as near to one of lower degree as was asked. That distance
  /// is its estimated error as a solution of the differential equation.
  bool settle(const PolynomialResult& coarser) {
    std::vector<Ball> difference = approximation_->coefficients();
    const std::vector<Ball>& other = coarser.approximation_->coefficients();
    difference.resize(std::max(difference.size(), other.size()), Ball(64));
    Ball distance = approximation_->error();
    for (std::size_t j = 0; j < difference.size(); ++j) {
      distance =
          distance + (j < other.size() ? difference[j] - other[j] : difference[j]).midpoint().abs();
    }
    const Ball allowed = estimate_ ? *estimate_ * 4L
                                   : approximation_->size() * Ball(Rational(10).pow(-digits()), 64);
    estimate_ = distance + estimate_.value_or(Ball());
    return distance.is_exact_zero() || distance < allowed;
  }

  [[nodiscard]] long degree() const override { return degree_; }
  [[nodiscard]] bool certified() const override { return !estimate_; }
  [[nodiscard]] std::string error_bound() const override {
    return exact_.empty() ? upper_bound_text(estimate_.value_or(approximation_->error())) : "0";
  }

  [[nodiscard]] std::vector<std::string> coefficients() const override {
    std::vector<std::string> texts;
    for (const Rational& c : exact_) texts.push_back(c.str());
    for (const double c : rounded_) texts.push_back(fmt::format("{}", c));
    if (!texts.empty()) return texts;
    for (const Ball& c : approximation_->coefficients())
      texts.push_back(to_decimal(c, last_place_).text);
    return texts;
  }

 private:
  [[nodiscard]] PointValue value(const formula::Expr& t, long end, long derivative) const override {
    if (derivative != 0)
      throw InputError(
          "derivatives are given for the certified solution only: leave out --degree and "
          "--arithmetic");
    if (!exact_.empty()) {
      const galerkin::BasisValues<Rational> values(basis_, std::ssize(exact_), 0, 0);
      return {
          {}, galerkin::dot(exact_, values.at(problem::exact_coefficients(t)[0], end)).str(), "0"};
    }
    const Ball point = problem::ball_coefficients(t, approximation_->working_precision())[0];
    if (!rounded_.empty()) {
      const galerkin::BasisValues<double> values(basis_, std::ssize(rounded_), 0, 0);
      // Adding zero turns -0 into 0.
      return {{},
              fmt::format("{}", galerkin::dot(rounded_, values.at(point.to_double(), end)) + 0.0),
              error_bound()};
    }
    Decimal shown =
        to_decimal((*approximation_)(point, end).widened(estimate_.value_or(Ball())), last_place_);
    return {{}, std::move(shown.text), std::move(shown.radius)};
  }

  [[nodiscard]] Ball largest_error(const Heartbeat& heartbeat) const override {
    return largest_value(error_function(problem(), *approximation_),
                         std::ssize(approximation_->coefficients()), heartbeat);
  }

  long degree_;
  galerkin::Basis basis_;
  std::vector<Rational> exact_;  ///< In exact arithmetic.
  std::vector<double> rounded_;  ///< In double precision.
  std::optional<Approximation> approximation_;
  std::optional<Ball> estimate_;
  long last_place_ = 0;
};

}  // namespace

std::shared_ptr<const Result> polynomial_result(const problem::Problem& problem,
                                                const SolveOptions& options,
                                                const Reporter& reporter) {
  const bool exact = options.arithmetic == Arithmetic::exact;
  if (options.degree) {
    const long most = exact ? max_exact_degree : max_degree;
    if (*options.degree < problem.order() || *options.degree > most) {
      throw InputError(
          fmt::format("the degree must be from {}, the order of the equation, to the limit of {}",
                      problem.order(), most));
    }
    return std::make_shared<const PolynomialResult>(problem, options, *options.degree, reporter);
  }
  if (exact)
    throw InputError("exact arithmetic needs the degree of the polynomial, as in --degree 16");
  const bool analytic =
      certify::bound_on_interval(problem.on_unit_interval(problem.right_side)).value.has_value();
  const long last = analytic ? max_estimated_degree : max_rough_degree;
  std::shared_ptr<PolynomialResult> coarser;
  for (long degree = problem.order() <= 16 ? 32 : 64; degree <= last; degree *= 2) {
    auto finer = std::make_shared<PolynomialResult>(
        problem, options, degree, reporter,
        analytic ? Interpolation::bounded : Interpolation::unchecked);
    if (coarser && finer->settle(*coarser)) return finer;
    coarser = std::move(finer);
  }
  throw NoAnswer(
      fmt::format("at degree {} the polynomials still change by {}; ask for fewer digits", last,
                  coarser->error_bound()));
}

}  // namespace petrov::solver
