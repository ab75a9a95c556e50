#include "problem/problem.hpp"

#include "formula/enclose.hpp"
#include "formula/printer.hpp"
#include "formula/statement.hpp"
#include "number/failure.hpp"
#include "problem/exact_data.hpp"
#include "problem/linear_form.hpp"

namespace petrov::problem {
namespace {

using formula::Expr;
using formula::Kind;

/// The sign of a constant. Throws InputError if it has no value, or if the sign cannot be told.
int sign_of(const Expr& constant) {
  if (const std::optional<Polynomial> exact = rational_polynomial(constant))
    return exact->coefficient(0).sign();
  bool finite = false;
  for (long precision = 64; precision <= 4096; precision *= 4) {
    const Ball value = formula::enclose(constant, Ball(precision));
    if (value.is_nonzero()) return value.is_positive() ? 1 : -1;
    finite = value.is_finite();
  }
  constant.place().fail(finite ? "it cannot be told whether this point is an end of the interval"
                               : "this has no finite real value",
                        finite ? "write it as the end is written" : "");
}

void reject_names(const Expr& e, const std::set<std::string>& strays,
                  const std::vector<std::string>& known) {
  for (const Expr& operand : e.operands()) reject_names(operand, strays, known);
  if (e.kind() != Kind::symbol || !strays.contains(e.name())) return;
  if (e.name() == "x" || e.name() == "u") e.place().fail("'" + e.name() + "' cannot stand here");
  std::string hint = "give it a value under [define]";
  if (e.name() == "e") hint = "write exp(1), or " + hint;
  if (e.name() == "f") hint += ", or give exact = \"...\" to derive it from";
  if (const std::string near = formula::suggest(e.name(), known); near.starts_with("did"))
    hint = near;
  e.place().fail("'" + e.name() + "' has no value", hint);
}

/// Only the `allowed` names are free in the formula.
Expr checked(Expr e, const std::set<std::string>& allowed,
             const std::vector<std::string>& known = {}) {
  std::set<std::string> strays = formula::free_names(e);
  for (const std::string& name : allowed) strays.erase(name);
  reject_names(e, strays, known);
  formula::check_counts(e, {});
  return e;
}

Expr negated_sum(const std::vector<Expr>& terms, const formula::Place& place) {
  return Expr::make(Kind::negation, {Expr::make(Kind::sum, terms, place)}, place);
}

class Reader {
 public:
  Reader(const ProblemText& text, const Settings& settings) : text_(text) {
    definitions_.set_unknown("u");
    for (const auto& [head, body] : text.definitions) definitions_.add(head, body);
    for (const auto& [name, value] : settings) {
      if (definitions_.redefine(name, value)) continue;
      const std::vector<std::string> known = definitions_.names(false);
      value.place().fail("the problem does not define '" + name + "'",
                         known.empty() ? "" : formula::suggest(name, known));
    }
    definitions_.parse_all();
  }

  Problem read() {
    Problem problem{Expr::number(-1), Expr::number(1), {}, Expr::number(0), {}, {}};
    if (!text_.interval.empty()) {
      problem.left_end = expression(text_.interval[0], {});
      problem.right_end = expression(text_.interval[1], {});
      if (sign_of(problem.right_end - problem.left_end) <= 0) {
        text_.interval[0].place(0).fail("the left end must be less than the right end");
      }
    }
    if (text_.exact) problem.exact = expression(*text_.exact, {"x"});
    read_equation(problem);
    for (const formula::Source& source : text_.conditions)
      problem.conditions.push_back(condition(problem, source));
    if (std::ssize(problem.conditions) != problem.order()) {
      text_.conditions_place.fail("an equation of order " + std::to_string(problem.order()) +
                                  " needs as many conditions, but the number of conditions is " +
                                  std::to_string(problem.conditions.size()));
    }
    return problem;
  }

 private:
  Expr expression(const formula::Source& source, const std::set<std::string>& allowed) {
    return checked(formula::Parser(source, definitions_).whole_expression(), allowed,
                   definitions_.names(false));
  }

  void read_equation(Problem& problem) {
    // An undefined f(x) is read as the name f.
    if (problem.exact && definitions_.find("f", true) == nullptr &&
        definitions_.find("f", false) == nullptr) {
      definitions_.add(formula::Source::standalone("f", "f(x)"),
                       formula::Source::standalone("f", "f_from_exact"));
    }
    auto [left, right, left_text, entry] =
        formula::Parser(text_.equation, definitions_).whole_equation();
    if (right.is_symbol("f_from_exact"))
      right = formula::substitute(left, {{"u", problem.exact.value()}});
    const formula::Place start = text_.equation.place(0);
    if (formula::free_names(left - right).contains("f_from_exact")) {
      start.fail("'f' has no value", "it is derived from exact only if it is the whole right side");
    }
    if (!formula::free_names(left - right).contains("u"))
      start.fail("the equation does not hold the unknown", "call it u");
    const LinearForm form =
        linear_form(checked(left - right, {"x", "u"}, definitions_.names(false)));
    std::vector<std::vector<Expr>> factors(1);
    for (const auto& [factor, derivative, point] : form.terms) {
      if (point)
        point->place().fail("the equation holds a value of u at a point",
                            "that belongs in the conditions");
      if (derivative > max_order)
        start.fail("the order is beyond the limit of " + std::to_string(max_order));
      if (derivative >= std::ssize(factors)) factors.resize(derivative + 1);
      factors[derivative].push_back(factor);
    }
    for (const std::vector<Expr>& terms : factors) {
      const Expr coefficient = Expr::make(Kind::sum, terms, start);
      problem.coefficients.push_back(is_zero(coefficient) ? std::nullopt
                                                          : std::optional(coefficient));
    }
    while (!problem.coefficients.empty() && !problem.coefficients.back())
      problem.coefficients.pop_back();
    if (problem.order() < 1)
      start.fail("the equation holds no derivative of u", "write u', u'' or D(u,7)");
    problem.right_side = negated_sum(form.rest, start);
  }

  Condition condition(const Problem& problem, const formula::Source& source) {
    const formula::Equation equation = formula::Parser(source, definitions_).whole_equation();
    const LinearForm form =
        linear_form(checked(equation.left - equation.right, {"u"}, definitions_.names(false)));
    const formula::Place start = source.place(0);
    if (form.terms.empty()) start.fail("the condition does not hold u", "write it as in u(0) = 1");
    Condition result{{}, negated_sum(form.rest, start)};
    for (const auto& [factor, derivative, point] : form.terms) {
      if (!point) start.fail("in a condition, u needs a point", "write u(0) or u'(1)");
      if (derivative > max_order)
        start.fail("the order is beyond the limit of " + std::to_string(max_order));
      result.terms.push_back({factor, derivative, *point, problem.locate(*point)});
    }
    return result;
  }

  const ProblemText& text_;
  formula::Definitions definitions_;
};

}  // namespace

Expr Problem::from_unit(const Expr& t) const {
  return (left_end + right_end + (right_end - left_end) * t) / Expr::number(2);
}

Expr Problem::to_unit(const Expr& x) const {
  return (x + x - left_end - right_end) / (right_end - left_end);
}

Expr Problem::on_unit_interval(const Expr& f) const {
  const bool is_unit = formula::rational_value(left_end) == Rational(-1) &&
                       formula::rational_value(right_end) == Rational(1);
  return is_unit ? f : formula::substitute(f, {{"x", from_unit(Expr::symbol("x"))}});
}

Expr Problem::stretch(long q) const {
  return Expr::make(Kind::power, {Expr::number(2) / (right_end - left_end), Expr::number(q)});
}

long Problem::locate(const Expr& point) const {
  checked(point, {});
  const std::string text = formula::to_text(point);
  if (text == formula::to_text(left_end)) return -1;
  if (text == formula::to_text(right_end)) return 1;
  const int from_left = sign_of(point - left_end);
  const int from_right = sign_of(point - right_end);
  if (from_left < 0 || from_right > 0) {
    point.place().fail("the point " + text + " is outside the interval [" +
                       formula::to_text(left_end) + ", " + formula::to_text(right_end) + "]");
  }
  return from_left == 0 ? -1 : from_right == 0 ? 1 : 0;
}

std::vector<Expr> equally_spaced(const Expr& left, const Expr& right, long count) {
  std::vector<Expr> points{left};
  for (long j = 1; j < count - 1; ++j) {
    const Expr share = Expr::number({j, count - 1});
    points.push_back(formula::rational_value(left) == Rational(0) ? share * right
                                                                  : left + share * (right - left));
  }
  points.push_back(right);
  return points;
}

Problem make_problem(const ProblemText& text, const Settings& settings) {
  return Reader(text, settings).read();
}

}  // namespace petrov::problem
