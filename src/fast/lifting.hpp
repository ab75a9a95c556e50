#pragma once

#include <span>
#include <vector>

#include "galerkin/basis.hpp"

namespace petrov::fast {

/// The polynomial of degree < order that takes given values in the conditions of a basis. It is
/// kept in powers of z = (1-x)/2, and in long double, because its sums alternate.
class Lifting {
 public:
  Lifting(galerkin::Basis basis, std::span<const double> data);

  /// The coefficients of the q-th derivative in the test family: `order` of them.
  [[nodiscard]] std::vector<double> in_test_family(long q) const;

 private:
  galerkin::Basis basis_;
  std::vector<long double> powers_;
};

}  // namespace petrov::fast
