#include "solver/result.hpp"

#include <fmt/core.h>

#include "formula/enclose.hpp"
#include "formula/printer.hpp"
#include "number/decimal.hpp"
#include "solver/extremum.hpp"
#include "solver/fixed_degree.hpp"

namespace petrov::solver {
namespace {

using formula::Expr;

constexpr long max_digits = 100'000;
constexpr long max_degree = 10'000'000;
constexpr long max_exact_degree = 2000;

long checked_degree(const problem::Problem& problem, const SolveOptions& options) {
  if (options.digits < 1 || options.digits > max_digits) {
    throw InputError(fmt::format("the number of digits must be from 1 to {}", max_digits));
  }
  if (!options.degree)
    throw InputError("the degree of the polynomial must be given, as in --degree 32");
  const long most = options.arithmetic == Arithmetic::exact ? max_exact_degree : max_degree;
  if (*options.degree < problem.order() || *options.degree > most) {
    throw InputError(
        fmt::format("the degree must be from {}, the order of the equation, to the limit of {}",
                    problem.order(), most));
  }
  return *options.degree;
}

}  // namespace

Result::Result(problem::Problem problem, const SolveOptions& options, const Reporter& reporter)
    : problem_(std::move(problem)),
      degree_(checked_degree(problem_, options)),
      digits_(options.digits) {
  const galerkin::Basis basis{problem_.order()};
  std::vector<Ball> balls;
  if (options.arithmetic == Arithmetic::multi) {
    approximation_ = solve_multi(problem_, degree_, options.digits, reporter);
  } else if (options.arithmetic == Arithmetic::exact) {
    exact_ = solve_exact(problem_, degree_, reporter);
    const long precision = 4 * options.digits + 64;
    for (const Rational& c : exact_) balls.emplace_back(c, precision);
    approximation_.emplace(basis, std::move(balls), precision);
  } else {
    DoubleSolution solution = solve_double(problem_, degree_, reporter);
    rounded_ = std::move(solution.coefficients);
    estimated_error_ = solution.estimated_error;
    balls.assign(rounded_.size(), Ball(64));
    for (std::size_t j = 0; j < balls.size(); ++j) arb_set_d(balls[j].raw(), rounded_[j]);
    approximation_.emplace(basis, std::move(balls), 64);
    rounded_.resize(approximation_->coefficients().size());
    rounded_.shrink_to_fit();
  }
  // Two digits more than were asked for keep the rounding of the print well below the error
  // allowed.
  const Rational size = approximation_->size().to_rational();
  last_place_ = (size.is_zero() ? 0 : decimal_exponent(size)) - options.digits - 2;
}

std::string Result::error_bound() const {
  if (!exact_.empty()) return "0";
  return upper_bound_text(certified() ? approximation_->error()
                                      : Ball(Rational::from_double(estimated_error_), 64));
}

PointValue Result::at(const Expr& x) const {
  const long end = problem_.locate(x);
  const Expr t = problem_.to_unit(x);
  const galerkin::Basis basis{problem_.order()};
  const std::optional<Rational> plain = formula::rational_value(x);
  std::string where = plain ? plain->str() : formula::to_text(x);
  if (!exact_.empty()) {
    const galerkin::BasisValues<Rational> values(basis, std::ssize(exact_), 0, 0);
    return {std::move(where), galerkin::dot(exact_, values.at(exact_coefficients(t)[0], end)).str(),
            "0"};
  }
  const Ball point = ball_coefficients(t, approximation_->working_precision())[0];
  if (!certified()) {
    const galerkin::BasisValues<double> values(basis, std::ssize(rounded_), 0, 0);
    return {std::move(where),
            fmt::format("{}", galerkin::dot(rounded_, values.at(point.to_double(), end)) + 0.0),
            error_bound()};
  }
  Decimal value = to_decimal((*approximation_)(point, end), last_place_);
  return {std::move(where), std::move(value.text), std::move(value.radius)};
}

std::string Result::decimal_point(const Expr& x) const {
  const long digits = digits_ + 10;
  std::string text = scientific(ball_coefficients(x, 4 * digits + 64)[0].to_rational(), digits);
  if (text.find('.') == std::string::npos) return text;
  const std::size_t end = std::min(text.find('e'), text.size());
  std::size_t kept = text.find_last_not_of('0', end - 1);
  if (text[kept] != '.') ++kept;
  return text.erase(kept, end - kept);
}

std::vector<Expr> Result::grid(long count) const {
  const Expr& left = problem_.left_end;
  const Expr& right = problem_.right_end;
  std::vector<Expr> points{left};
  for (long j = 1; j < count - 1; ++j) {
    const Expr share = Expr::number({j, count - 1});
    points.push_back(formula::rational_value(left) == Rational(0) ? share * right
                                                                  : left + share * (right - left));
  }
  points.push_back(right);
  return points;
}

std::optional<std::string> Result::max_error() const {
  if (!problem_.exact) return std::nullopt;
  const Ball error = largest_value(error_function(problem_, *approximation_),
                                   std::ssize(approximation_->coefficients()));
  if (!error.is_finite())
    problem_.exact->place().fail("this has no finite real value at some point of the interval");
  return error.is_nonzero() ? scientific(error.to_rational(), 4) : "0";
}

std::vector<std::string> Result::coefficients() const {
  std::vector<std::string> texts;
  for (const Rational& c : exact_) texts.push_back(c.str());
  for (const double c : rounded_) texts.push_back(fmt::format("{}", c));
  if (!texts.empty()) return texts;
  for (const Ball& c : approximation_->coefficients())
    texts.push_back(to_decimal(c, last_place_).text);
  return texts;
}

}  // namespace petrov::solver
