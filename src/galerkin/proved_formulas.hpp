// The matrix entries and the lifting as formulas, each confirmed by the proof kernel.
#pragma once

#include <vector>

#include "formula/expression.hpp"
#include "galerkin/basis.hpp"
#include "number/polynomial.hpp"

namespace petrov::galerkin {

/// The entry in row k + offset, column k, for the k >= 0 that have such a row.
struct BandFormula {
  long offset;
  formula::Expr text;
  Polynomial numerator;
  Polynomial denominator;
};

/// The nonzero bands of the q-th derivative, from the highest offset down.
std::vector<BandFormula> band_formulas(Basis basis, long q);

/// Whether the kernel proves, for all k, that these bands and no others make up the derivative.
bool proves_bands(Basis basis, long q, const std::vector<BandFormula>& bands);

/// Whether the kernel proves, for symbolic data, that these polynomials, one for each condition,
/// lift the data, and that `in_test_family` expands each derivative of the lifting.
bool proves_lifting(Basis basis, const std::vector<Polynomial>& cardinals);

}  // namespace petrov::galerkin
