#include "fast/lifting.hpp"

#include <numeric>

#include "number/arithmetic.hpp"

namespace petrov::fast {
namespace {

using Powers = std::vector<long double>;

/// d/dx = -1/2 d/dz
Powers differentiate(Powers f, long times) {
  for (; times > 0; --times) {
    for (std::size_t s = 1; s < f.size(); ++s) f[s - 1] = f[s] * static_cast<long double>(s) / -2;
    f.back() = 0;
  }
  return f;
}

long double derivative_at(const Powers& f, galerkin::EndCondition condition) {
  const Powers g = differentiate(f, condition.derivative);
  return condition.end > 0 ? g[0] : std::accumulate(g.begin(), g.end(), 0.0L);
}

}  // namespace

Lifting::Lifting(galerkin::Basis basis, std::span<const double> data)
    : basis_(basis), powers_(basis.order) {
  // Each condition is met by adding a multiple of z^i (1-z)^j that is zero in all earlier ones.
  Powers term(basis.order);
  term[0] = 1;
  std::size_t next = 0;
  for (const galerkin::EndCondition condition : basis.conditions()) {
    const long double multiple =
        (data[next++] - derivative_at(powers_, condition)) / derivative_at(term, condition);
    for (long s = basis.order - 1; s >= 0; --s) {
      powers_[s] += multiple * term[s];
      const long double shifted = s > 0 ? term[s - 1] : 0;
      term[s] = condition.end > 0 ? shifted : term[s] - shifted;
    }
  }
}

std::vector<double> Lifting::in_test_family(long q) const {
  // z^s is the sum over i of (-s)_i (m+1)_s (2i+n+1) / (i! (i+n+1)_(s+1)) R_i^(m,l), n = l + m.
  const Powers f = differentiate(powers_, q);
  const auto poch = [](long start, long length) {
    return rising(static_cast<long double>(start), length);
  };
  const long n = basis_.order;
  std::vector<double> result;
  for (long i = 0; i < n; ++i) {
    long double sum = 0;
    for (long s = i; s < n; ++s)
      sum += f[s] * poch(-s, i) * poch(basis_.m() + 1, s) / poch(i + n + 1, s + 1);
    result.push_back(
        static_cast<double>(sum * static_cast<long double>(2 * i + n + 1) / poch(1, i)));
  }
  return result;
}

}  // namespace petrov::fast
