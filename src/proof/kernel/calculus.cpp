#include "proof/kernel/calculus.hpp"

#include <algorithm>

#include "proof/kernel/families.hpp"
#include "proof/kernel/gamma.hpp"
#include "proof/kernel/power.hpp"

namespace petrov::proof {
namespace {

/// The q-th derivative in y of P(n,a,b,y) is (n+a+b+1)_q 2^-q P(n-q,a+q,b+q,y).
Value jacobi_derivative(Context& context, const Jacobi& p, const RationalFunction& q) {
  const Symbols& symbols = context.symbols();
  return pochhammer(context, p.upper_parameter(), q) *
         Value::power(symbols, symbols.constant(2), -q) *
         jacobi(context, p.degree - q, p.a + q, p.b + q, {symbols, p.argument});
}

/// The derivative of log(base^exponent).
Value logarithmic_derivative(const Symbols& symbols, const RationalFunction& base,
                             const RationalFunction& exponent) {
  const long x = symbols.x_variable();
  if (!exponent.depends_on(x)) return {symbols, exponent * base.derivative(x) / base};
  if (base == symbols.exp_base()) return {symbols, exponent.derivative(x)};
  if (base.constant() != Rational(-1)) throw Unsupported("a derivative holds a logarithm");
  return Value::alternating(symbols, symbols.constant({1, 2})) *
         (symbols.pi() * exponent.derivative(x));
}

Value first_derivative(Context& context, const Value& f) {
  const Symbols& symbols = context.symbols();
  const long x = symbols.x_variable();
  Value result(symbols, 0);
  for (const auto& [monomial, coefficient] : f.terms()) {
    result += Value(symbols, coefficient.derivative(x), monomial);
    for (const auto& [base, exponent] : monomial.powers) {
      if (!base.depends_on(x) && !exponent.depends_on(x)) continue;
      result +=
          Value(symbols, coefficient, monomial) * logarithmic_derivative(symbols, base, exponent);
    }
    for (long i = 0; i < std::ssize(monomial.polynomials); ++i) {
      const Jacobi& p = monomial.polynomials[i];
      Monomial others = monomial;
      others.polynomials.erase(others.polynomials.begin() + i);
      result += Value(symbols, coefficient * p.argument.derivative(x), std::move(others)) *
                jacobi_derivative(context, p, symbols.constant(1));
    }
  }
  return result;
}

/// Whether x occurs in the term only as the argument of its one Jacobi factor.
bool is_plain_jacobi(const Symbols& symbols, const Value::Terms::value_type& term) {
  const auto& [monomial, coefficient] = term;
  return !symbols.has_x(coefficient) && monomial.polynomials.size() == 1 &&
         monomial.polynomials[0].argument == symbols.x() &&
         std::none_of(monomial.powers.begin(), monomial.powers.end(), [&](const auto& power) {
           return symbols.has_x(power.first) || symbols.has_x(power.second);
         });
}

}  // namespace

Value derivative(Context& context, const Value& f, const RationalFunction& order) {
  const Symbols& symbols = context.symbols();
  const Affine count = context.integer(order, "the order of a derivative");
  if (!context.nonnegative(count)) throw Undefined("the order of a derivative is negative");
  if (std::all_of(f.terms().begin(), f.terms().end(),
                  [&](const auto& term) { return is_plain_jacobi(symbols, term); })) {
    Value result(symbols, 0);
    for (const auto& [monomial, coefficient] : f.terms()) {
      result += Value(symbols, coefficient, {monomial.gammas, monomial.powers, {}}) *
                jacobi_derivative(context, monomial.polynomials[0], order);
    }
    return result;
  }
  if (!count.is_constant()) throw Unsupported("a product has a derivative of variable order");
  Value result = f;
  for (long i = count.constant.to_long(); i > 0 && !result.is_zero(); --i) {
    result = first_derivative(context, result);
  }
  return result;
}

Value value_at(Context& context, const Value& f, const RationalFunction& point,
               const std::vector<Context::Assumption>& assumed) {
  const Symbols& symbols = context.symbols();
  const auto at_point = [&](const RationalFunction& g) {
    return g.substitute(symbols.x_variable(), point);
  };
  for (const auto& [polynomial, positive] : assumed) {
    if (positive && at_point(polynomial).constant().value_or(0) <= 0) {
      throw Unsupported("a power is differentiated where its base may not be positive");
    }
  }
  for (const auto& assumption : assumed) context.require_nonzero(at_point(assumption.polynomial));
  Value result(symbols, 0);
  for (const auto& [monomial, coefficient] : f.terms()) {
    Value term(symbols, at_point(coefficient), {monomial.gammas, {}, {}});
    for (const auto& [base, exponent] : monomial.powers) {
      term = term * (symbols.has_x(base)
                         ? power(context, {symbols, at_point(base)}, at_point(exponent))
                         : Value::power(symbols, base, at_point(exponent)));
    }
    for (const Jacobi& p : monomial.polynomials) {
      term = term * jacobi(context, p.degree, p.a, p.b, {symbols, at_point(p.argument)});
    }
    result += term;
  }
  return result;
}

}  // namespace petrov::proof
