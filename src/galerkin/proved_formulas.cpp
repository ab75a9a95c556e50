#include "galerkin/proved_formulas.hpp"

#include "galerkin/column.hpp"
#include "galerkin/lifting.hpp"
#include "proof/factored.hpp"
#include "proof/kernel/theorem.hpp"

namespace petrov::galerkin {
namespace {

using formula::Expr;
using formula::Function;
using formula::Kind;

Expr test_polynomial(Basis basis, const Expr& degree) {
  return Expr::call(Function::normalized_jacobi,
                    {degree, Expr::number(basis.m()), Expr::number(basis.l()), Expr::symbol("x")});
}

Expr derivative_of(const Expr& f, long q) {
  return Expr::call(Function::derivative, {f, Expr::number(q)});
}

bool is_theorem(const Expr& left, const Expr& right, const std::string& range) {
  formula::Definitions none;
  const formula::Statement statement = formula::make_statement(
      {left, right, {}}, formula::parse_range(formula::Source::standalone("range", range), none));
  const proof::Symbols symbols(statement.range.indices, statement.parameters);
  return proof::prove(statement, symbols).theorem.has_value();
}

Expr datum(std::size_t condition) { return Expr::symbol("d" + std::to_string(condition)); }

}  // namespace

std::vector<BandFormula> band_formulas(Basis basis, long q) {
  const Ring ring({"k"});
  long offset = basis.order - q;
  std::vector<BandFormula> bands;
  for (const RationalFunction& entry :
       derivative_column(basis, q, RationalFunction::variable(ring, 0), 2 * offset + 1)) {
    if (!entry.is_zero()) {
      bands.push_back({offset, proof::factored(entry), entry.numerator().to_polynomial(0),
                       entry.denominator().to_polynomial(0)});
    }
    --offset;
  }
  return bands;
}

bool proves_bands(Basis basis, long q, const std::vector<BandFormula>& bands) {
  const Expr k = Expr::symbol("k");
  const Expr trial = Expr::call(Function::generalized_jacobi,
                                {k + Expr::number(basis.order), Expr::number(-basis.l()),
                                 Expr::number(-basis.m()), Expr::symbol("x")});
  std::vector<Expr> terms;
  terms.reserve(bands.size());
  for (const BandFormula& band : bands) {
    terms.push_back(band.text * test_polynomial(basis, k + Expr::number(band.offset)));
  }
  return is_theorem(derivative_of(trial, q), Expr::make(Kind::sum, std::move(terms)), "k >= 0");
}

bool proves_lifting(Basis basis, const std::vector<Polynomial>& cardinals) {
  const Ring ring({"x"});
  Expr lifting = Expr::number(0);
  for (std::size_t c = 0; c < cardinals.size(); ++c) {
    lifting = lifting + datum(c) * proof::expanded(RationalFunction(ring, cardinals[c], 0));
  }
  const std::vector<EndCondition> conditions = basis.conditions();
  for (std::size_t c = 0; c < conditions.size(); ++c) {
    const Expr value = Expr::call(Function::at, {derivative_of(lifting, conditions[c].derivative),
                                                 Expr::number(conditions[c].end)});
    if (!is_theorem(value, datum(c), "")) return false;
  }
  for (long q = 0; q <= basis.order; ++q) {
    std::vector<Expr> terms;
    for (std::size_t c = 0; c < cardinals.size(); ++c) {
      long degree = 0;
      for (const Rational& coefficient : in_test_family(basis, cardinals[c].derivative(q))) {
        terms.push_back(datum(c) * Expr::number(coefficient) *
                        test_polynomial(basis, Expr::number(degree++)));
      }
    }
    if (!is_theorem(derivative_of(lifting, q), Expr::make(Kind::sum, std::move(terms)), ""))
      return false;
  }
  return true;
}

}  // namespace petrov::galerkin
