#include "formula/enclose.hpp"
#include "formula/parser.hpp"
#include "problem/exact_data.hpp"
#include "regression/producers.hpp"
#include "solver/result.hpp"

namespace petrov::regression {
namespace {

using formula::Expr;

/// The value that a condition prescribes at this point, if one does.
std::optional<Expr> prescribed(const problem::Problem& problem, const Expr& x, long derivative) {
  for (const auto& [terms, value] : problem.conditions) {
    if (terms.size() == 1 && terms[0].derivative == derivative && terms[0].end != 0 &&
        terms[0].end == problem.locate(x))
      return value / terms[0].factor;
  }
  return std::nullopt;
}

Number parsed_value(const PointValue& value, long precision) {
  if (value.radius == "0")
    return formula::rational_value(formula::parse_expression("value", value.u)).value();
  return Ball(Rational::from_decimal(value.u).value(), 2 * precision)
      .widened(Ball(Rational::from_decimal(value.radius).value(), 64));
}

}  // namespace

Producer value_data(const Expr& function, long count, const std::vector<Expr>& points) {
  return [=](long precision, const Heartbeat& heartbeat) {
    DataSet data{std::ssize(points), count + 1, {"x"}};
    std::vector<Number> places;
    for (const Expr& x : points) {
      places.push_back(constant_value(x, precision));
      data.add(std::ssize(places) - 1, 0, places.back());
    }
    for (long k = 0; k < count; ++k) {
      data.headings.push_back("k" + std::to_string(k));
      const Expr member = formula::substitute(function, {{"k", Expr::number(k)}});
      const std::optional<Polynomial> polynomial = problem::rational_polynomial(member);
      for (long row = 0; row < data.rows; ++row) {
        const auto* x = std::get_if<Rational>(&places[row]);
        data.add(row, k + 1,
                 polynomial && x != nullptr
                     ? (*polynomial)(*x)
                     : constant_value(Expr::call(formula::Function::at, {member, points[row]}),
                                      precision + 3 * k));
      }
      if (heartbeat) heartbeat(static_cast<double>(k) / static_cast<double>(count));
    }
    return data;
  };
}

Producer solution_data(const problem::Problem& problem, SolutionChoice choice,
                       const std::vector<Expr>& points) {
  for (const Expr& x : points) static_cast<void>(problem.locate(x));
  return [=](long precision, const Heartbeat& heartbeat) {
    const auto report = [&heartbeat](const std::string& /*activity*/, double fraction) {
      if (heartbeat) heartbeat(fraction);
    };
    const auto result = solver::make_result(
        problem,
        {choice.degree, precision * 3 / 10, choice.exact ? Arithmetic::exact : Arithmetic::multi},
        report);
    DataSet data{std::ssize(points), 2, {"x", "u"}};
    for (long row = 0; row < data.rows; ++row) {
      const std::optional<Expr> known = prescribed(problem, points[row], choice.derivative);
      data.add(row, 0, constant_value(points[row], precision));
      data.add(row, 1,
               known ? constant_value(*known, precision)
                     : parsed_value(result->at(points[row], choice.derivative), precision));
    }
    return data;
  };
}

Expr rounded_point(const problem::Problem& problem, const Rational& x) {
  for (const auto& [end, outwards] :
       {std::pair(&problem.left_end, -1L), {&problem.right_end, 1L}}) {
    const Ball place = formula::enclose(*end, Ball(128 + x.bits()));
    const Ball beyond = (Ball(x, place.precision()) - place) * outwards;
    if (!(-beyond).is_positive() && beyond.abs() < place.abs() * Ball::power_of_two(-48, 64))
      return *end;
  }
  return Expr::number(x);
}

}  // namespace petrov::regression
