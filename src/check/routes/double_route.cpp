#include "check/routes/route.hpp"
#include "fast/entries.hpp"
#include "fast/lifting.hpp"

namespace petrov::check {

Route double_route(galerkin::Basis basis) {
  return [basis](const Site& site) {
    if (!site.lifting) {
      return Rational::from_double(
          fast::Band(basis, site.derivative, site.row - site.column)(site.column));
    }
    std::vector<double> data(basis.order);
    data[site.column] = 1;
    return Rational::from_double(
        fast::Lifting(basis, data).in_test_family(site.derivative)[site.row]);
  };
}

}  // namespace petrov::check
