#include "solver/discretize.hpp"

#include "formula/enclose.hpp"
#include "number/failure.hpp"
#include "problem/exact_data.hpp"

namespace petrov::solver {
namespace {

constexpr long max_coefficient_degree = 200;

}  // namespace

std::vector<Rational> exact_coefficients(const formula::Expr& f) {
  const std::optional<Polynomial> p = problem::rational_polynomial(f);
  if (!p) {
    f.place().fail(
        "exact arithmetic needs rational numbers and polynomials with rational coefficients",
        "use --arithmetic multi");
  }
  std::vector<Rational> c;
  for (long i = 0; i <= std::max(p->degree(), 0L); ++i) c.push_back(p->coefficient(i));
  return c;
}

std::vector<Ball> ball_coefficients(const formula::Expr& f, long precision) {
  const std::optional<long> degree = problem::degree_bound(f);
  if (!degree || *degree > max_coefficient_degree) {
    throw Unsupported(
        "the coefficients of u and its derivatives must be polynomials of degree at most " +
        std::to_string(max_coefficient_degree));
  }
  std::vector<Ball> c;
  if (const std::optional<Polynomial> exact = problem::rational_polynomial(f)) {
    for (long i = 0; i <= std::max(exact->degree(), 0L); ++i)
      c.emplace_back(exact->coefficient(i), precision);
    return c;
  }
  // More bits only where cancellation hides that a value is finite.
  for (long bits = precision; bits <= precision + 4096; bits += 1024) {
    const Series series =
        formula::enclose(f, Series::variable(Ball(bits), Ball(bits), *degree + 1));
    if (!series.is_finite()) continue;
    for (long i = 0; i <= *degree; ++i) c.push_back(series.real(i).at_precision(precision));
    return c;
  }
  f.place().fail("this has no finite real value");
}

}  // namespace petrov::solver
