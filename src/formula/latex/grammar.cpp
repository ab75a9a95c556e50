// Sums, products, brackets, fractions and functions.
#include <algorithm>
#include <utility>

#include "formula/latex/parser.hpp"
#include "formula/limits.hpp"

namespace petrov::formula::latex {
namespace {

std::optional<Function> elementary_function(const Atom& atom) {
  const Signature* const known =
      atom.kind == Atom::Kind::command ? find_signature(atom.text) : nullptr;
  return known != nullptr && is_elementary(known->function) && known->function != Function::sqrt
             ? std::optional(known->function)
             : std::nullopt;
}

bool opens_bracket(const Atom& atom) { return atom.is("(") || atom.is("["); }

}  // namespace

Expr Parser::sum() {
  const Place start = here();
  std::vector<Expr> terms;
  std::set<std::string> summed;
  do {
    const Place sign = here();
    const bool negative = accept("-");
    if (!negative) accept("+");
    // Some styles repeat the sign after a line break.
    if (next().is("-") && negative)
      ambiguous(here(), "the second minus repeats the first or reverses it",
                "keep one, or use brackets");
    const bool reversed = !negative && accept("-");
    if (!negative && !reversed) accept("+");
    const Expr term = product();
    for (const std::string& index : summed) {
      if (free_names(term).contains(index))
        ambiguous(sign, "this term, which holds " + index + ", is inside the sum",
                  "put brackets around what is summed");
    }
    const Expr& last = term.kind() == Kind::product ? term.operands().back() : term;
    if (last.is_call(Function::sum)) summed.insert(last[1].name());
    terms.push_back(negative || reversed ? Expr::make(Kind::negation, {term}, sign) : term);
  } while ((next().is("+") || next().is("-")) && !after_differential());
  return Expr::make(Kind::sum, std::move(terms), start);
}

bool Parser::at_factor() const {
  if (after_differential()) return false;
  const Atom& atom = next();
  return atom.kind != Atom::Kind::end &&
         (atom.kind != Atom::Kind::mark || opens_bracket(atom) || atom.is("{"));
}

void Parser::check_after_derivative(Reach reach, const Expr& following, const Place& where,
                                    bool is_derivative) const {
  if (reach == Reach::closed || !depends_on_x(following) ||
      (reach == Reach::next_derivative && is_derivative))
    return;
  ambiguous(where, "this factor is differentiated too",
            "put square brackets around what is differentiated");
}

Expr Parser::product() {
  const Place start = here();
  std::vector<Expr> factors;
  Reach reach = Reach::closed;
  do {
    const Place where = here();
    if (accept_differential()) continue;
    const bool divides = !factors.empty() && accept("/");
    // A sign of multiplication may be repeated after a line break.
    bool explicit_product = false;
    while (!factors.empty() && !divides && accept("*")) explicit_product = true;
    if (!factors.empty() && !divides && !explicit_product &&
        factors.back().kind() == Kind::reciprocal)
      ambiguous(where, "this factor is in the denominator", "use \\frac, brackets or \\cdot");
    if (next().is("|") && !factors.empty()) {
      ++rest_.first;
      factors = {evaluated(Expr::make(Kind::product, factors, start), scripts(), where)};
      reach = Reach::closed;
      continue;
    }
    last_reach_.reset();
    const Expr operand = factor();
    check_after_derivative(reach, operand, where, last_reach_.has_value());
    reach = last_reach_.value_or(reach);
    factors.push_back(divides ? Expr::make(Kind::reciprocal, {operand}, where) : operand);
  } while (at_factor() ||
           (!after_differential() && (next().is("*") || next().is("/") || next().is("|"))));
  last_reach_.reset();
  return Expr::make(Kind::product, std::move(factors), start);
}

Expr Parser::factor() {
  const Place start = here();
  if (++depth_ > limits::nesting) limits::reject_nesting(start);
  Expr result = primary();
  if (next().is("!") && next(1).is("!"))
    ambiguous(here(), "this is a double factorial or two factorials", "use a Pochhammer symbol");
  if (accept("!"))
    result = with_power(Expr::call(Function::factorial, {result}, start), scripts(), start);
  --depth_;
  return result;
}

Expr Parser::primary() {
  const Place start = here();
  if (next().kind == Atom::Kind::name) return symbol();
  if (next().kind == Atom::Kind::command) return command();
  if (opens_bracket(next()) || next().is("{")) return group();
  if (next().is("_")) return hypergeometric(scripts());
  if (next().kind != Atom::Kind::digit && !(next().is(".") && next(1).kind == Atom::Kind::digit))
    reject_next();
  const Expr value = number();
  return with_power(value, scripts(), start);
}

Expr Parser::number() {
  const Place start = here();
  std::string digits;
  for (bool point = false; next().kind == Atom::Kind::digit ||
                           (!point && next().is(".") && next(1).kind == Atom::Kind::digit);
       ++rest_.first) {
    if (!digits.empty() && next().spaced)
      ambiguous(here(), "these digits are one number or two", "remove the space, or write \\cdot");
    point = point || next().is(".");
    digits += next().text;
  }
  if (digits.size() > 3 * limits::count)
    start.fail("the number has more than " + std::to_string(3 * limits::count) + " digits");
  if (next().is_command("frac")) {
    const Span outer = rest_;
    ++rest_.first;
    const auto is_numeral = [this](Span span) {
      return std::all_of(&atoms_[span.first], &atoms_[span.end],
                         [](const Atom& atom) { return atom.kind == Atom::Kind::digit; });
    };
    if (is_numeral(argument()) && is_numeral(argument()))
      ambiguous(start, "this is a mixed number or a product",
                "write + or \\cdot before the fraction");
    rest_ = outer;
  }
  return Expr::number(Rational::from_decimal(digits).value(), start);
}

Expr Parser::with_power(Expr base, const Scripts& scripts, const Place& where) {
  if (scripts.lower || scripts.starred) where.fail("a subscript or a star has no meaning here");
  if (scripts.primes > 0 && scripts.upper)
    ambiguous(where, "the power or the derivative comes first", "use brackets");
  if (scripts.primes > 0 && !depends_on_x(base))
    ambiguous(where, "the prime is a derivative, since this does not depend on x",
              "define the symbol, or rename it");
  if (scripts.primes > 0)
    return Expr::call(Function::derivative, {base, Expr::number(scripts.primes)}, where);
  if (!scripts.upper) return base;
  if (is_enclosed(*scripts.upper) && depends_on_x(base) && !base.is_symbol("x"))
    ambiguous(where, "the script in parentheses is a power or a derivative",
              "leave them out, or write D^{q}");
  return Expr::make(Kind::power, {std::move(base), read(*scripts.upper)}, where);
}

/// f|_{x=1}, and [f]_{-1}^{1}
Expr Parser::evaluated(const Expr& operand, const Scripts& scripts, const Place& where) {
  if (!scripts.lower)
    where.fail("a bar needs a point, as in |_{x=1}", "absolute values cannot be read");
  const auto at = [&](Span span, bool must_name_x) {
    const bool named = span.end - span.first > 2 && atoms_[span.first].is_name("x") &&
                       atoms_[span.first + 1].is("=");
    if (must_name_x && !named)
      ambiguous(where, "the subscript is a value of x",
                "write _{x=1}, or for a Pochhammer symbol round brackets");
    return Expr::call(Function::at, {operand, read({span.first + (named ? 2 : 0), span.end})},
                      where);
  };
  return scripts.upper ? at(*scripts.upper, false) - at(*scripts.lower, false)
                       : at(*scripts.lower, true);
}

Expr Parser::group() {
  const Place start = here();
  const std::string opener = next().text;
  const Span inside = bracketed();
  if (inside.first == inside.end && opener == "{")
    return next().is("_") ? hypergeometric(scripts()) : Expr::number(1, start);
  const std::vector<Span> parts = split(inside, [](const Atom& atom) {
    return atom.is_command("over") || atom.is_command("choose");
  });
  if (parts.size() > 2) start.fail("this group has more than one \\over or \\choose");
  const std::vector<Expr> values = read_all(parts);
  Expr result = parts.size() == 1 ? values[0]
                : atoms_[parts[0].end].text == "over"
                    ? values[0] / values[1]
                    : Expr::call(Function::binomial, values, start);
  Scripts after = scripts();
  // Braces are not printed, so a reader of the page sees no group.
  const bool seen_as_open =
      opener == "{" &&
      split(inside, [](const Atom& atom) { return atom.is("+") || atom.is("-"); }).size() > 1 &&
      parts.size() == 1;
  if (seen_as_open &&
      (after.upper || at_factor() || next().is("!") ||
       (inside.first > 1 && !atoms_[inside.first - 2].is("=") &&
        !atoms_[inside.first - 2].is("+") && atoms_[inside.first - 2].partner == 0)))
    ambiguous(start, "these braces group a sum, since they are not printed", "use brackets");
  last_reach_.reset();
  if (after.lower && (opener == "[" || atoms_[after.lower->first].is_name("x")))
    return evaluated(result, after, start);
  if (after.lower && atoms_[inside.first - (opener == "(" ? 1 : 0)].is("("))
    result =
        Expr::call(Function::pochhammer, {result, read(*std::exchange(after.lower, {}))}, start);
  return with_power(result, after, start);
}

Expr Parser::fraction() {
  const Place start = place(atoms_[rest_.first - 1]);
  const Span above = argument();
  const Span below = argument();
  if (atoms_[below.first].kind == Atom::Kind::digit && below.end == rest_.first &&
      next().kind == Atom::Kind::digit && !next().spaced)
    ambiguous(here(), "this digit is in the denominator, where TeX takes only the first",
              "use braces");
  if (std::optional<Expr> found = leibniz_fraction(above, below, start)) return *found;
  const Expr numerator = read(above);
  Expr quotient = Expr::make(
      Kind::product, {numerator, Expr::make(Kind::reciprocal, {read(below)}, start)}, start);
  if (next().is("^"))
    ambiguous(here(), "the power is of the fraction or of its numerator", "use brackets");
  return quotient;
}

Expr Parser::function(Function which) {
  const Place start = place(atoms_[rest_.first - 1]);
  const Scripts power = scripts();
  if (power.upper && atoms_[power.upper->first].is("-"))
    ambiguous(start, "this is an inverse function or a reciprocal", "use \\arctan, or \\frac");
  if (opens_bracket(next()) || next().is("{")) {
    const Expr value = Expr::call(which, {read(bracketed())}, start);
    if (next().is("^") && which != Function::gamma)
      ambiguous(here(), "the power is of the function or of its argument", "use more brackets");
    return with_power(with_power(value, power, start), scripts(), start);
  }
  // \sin 2\pi x
  std::vector<Expr> factors{factor()};
  while (at_factor() && !elementary_function(next()) && !(integral_end_ && next().is_name("d"))) {
    if (next().kind != Atom::Kind::name || next().spaced || depends_on_x(factors.back()))
      ambiguous(here(), "this factor is in the function's argument",
                "put the argument in parentheses");
    factors.push_back(factor());
  }
  if (next().is("/"))
    ambiguous(here(), "the function or its argument is divided", "put the argument in parentheses");
  return with_power(Expr::call(which, {Expr::make(Kind::product, factors, start)}, start), power,
                    start);
}

Expr Parser::command() {
  const Place start = here();
  const Atom& name = next();
  ++rest_.first;
  if (const std::optional<Function> which = elementary_function(name)) return function(*which);
  if (name.text == "frac") return fraction();
  if (name.text == "sum") return summation();
  if (name.text == "int") return integral();
  if (name.text == "euler") {
    const Scripts power = scripts();
    return with_power(
        Expr::call(Function::exp, {power.upper ? read(*power.upper) : Expr::number(1)}, start),
        {power.lower, {}, power.primes, power.starred}, start);
  }
  if (name.text == "binom") {
    const Span above = argument();
    const Expr value = Expr::call(Function::binomial, read_all({above, argument()}), start);
    return with_power(value, scripts(), start);
  }
  if (name.text == "sqrt") {
    const std::optional<Expr> index =
        next().is("[") ? std::optional(read(bracketed())) : std::nullopt;
    const Expr inside = read(argument());
    return with_power(index ? Expr::make(Kind::power, {inside, Expr::number(1) / *index}, start)
                            : Expr::call(Function::sqrt, {inside}, start),
                      scripts(), start);
  }
  --rest_.first;
  reject_next();
}

}  // namespace petrov::formula::latex
