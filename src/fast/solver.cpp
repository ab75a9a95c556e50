#include "fast/solver.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "fast/entries.hpp"
#include "fast/lifting.hpp"
#include "jacobi/chebyshev.hpp"

namespace petrov::fast {
namespace {

constexpr long max_samples = 4096;

long double largest(const std::vector<long double>& values, std::size_t first = 0) {
  long double size = 0;
  for (std::size_t i = first; i < values.size(); ++i) size = std::max(size, std::fabs(values[i]));
  return size;
}

/// Whether the interpolant also meets f at points of no Chebyshev grid. That exposes aliasing.
bool agrees_between_samples(const std::vector<long double>& c,
                            const std::function<double(double)>& f, long double tolerance) {
  for (const double x : {-0.8713, -0.3571, 0.0917, 0.6143}) {
    long double sum = 0;
    const long double angle = std::acos(static_cast<long double>(x));
    for (std::size_t k = 0; k < c.size(); ++k)
      sum += c[k] * std::cos(static_cast<long double>(k) * angle);
    if (!(std::fabs(sum - f(x)) <= tolerance)) return false;
  }
  return true;
}

galerkin::Derivatives<double> product_derivatives(galerkin::Basis basis) {
  std::vector<std::vector<Band>> bands(basis.order + 1);
  for (long q = 0; q <= basis.order; ++q) {
    for (long offset = q - basis.order; offset <= basis.order - q; ++offset)
      bands[q].emplace_back(basis, q, offset);
  }
  return [basis, bands](long q, long column, long first_row, std::vector<double>& rows) {
    if (column < basis.order) {
      std::vector<double> data(basis.order);
      data[column] = 1;
      const std::vector<double> c = Lifting(basis, data).in_test_family(q);
      std::copy(c.begin(), c.end(), rows.begin());
      return;
    }
    const long k = column - basis.order;
    long row = k + q - basis.order;
    for (const Band& band : bands[q]) {
      if (row >= 0) rows[row - first_row] = band(k);
      ++row;
    }
  };
}

}  // namespace

std::optional<std::vector<double>> project(galerkin::Basis basis,
                                           const std::function<double(double)>& f, long count) {
  for (long n = 32; n <= max_samples; n *= 2) {
    std::vector<long double> cosines(4 * n);
    for (long j = 0; j < 4 * n; ++j)
      cosines[j] = std::cos(std::numbers::pi_v<long double> * j / (2 * n));
    std::vector<long double> samples(n);
    for (long j = 0; j < n; ++j) samples[j] = f(static_cast<double>(cosines[2 * j + 1]));
    if (!std::all_of(samples.begin(), samples.end(),
                     [](long double v) { return std::isfinite(v); }))
      break;
    std::vector<long double> c = jacobi::chebyshev_coefficients(samples, cosines);
    // Rounding the points makes noise in proportion to f', which is at most about n times f.
    const long double noise = 0x1p-53L * largest(samples) * std::sqrt(static_cast<long double>(n));
    if (largest(c, 3 * n / 4) > noise || !agrees_between_samples(c, f, noise * n)) continue;
    c = jacobi::from_chebyshev<long double>(c, basis.m(), basis.l());
    c.resize(std::min(count, n));
    std::vector<double> result(c.begin(), c.end());
    result.resize(count);
    return result;
  }
  return std::nullopt;
}

std::optional<std::vector<double>> solve(const galerkin::Equations<double>& equations, bool jitter,
                                         const Heartbeat& heartbeat) {
  const auto half = [&heartbeat](double start) {
    return [&heartbeat, start](double fraction) {
      if (heartbeat) heartbeat(start + fraction / 2);
    };
  };
  galerkin::AlmostBanded<double> system =
      galerkin::assemble(equations, product_derivatives(equations.basis), half(0));
  if (jitter) {
    std::minstd_rand engine;
    const auto disturb = [&engine](double& value) {
      value *= 1 + 0x1p-52 * (static_cast<double>(engine() % 5) - 2);
    };
    for (auto& row : system.rows) {
      std::for_each(row.entries.begin(), row.entries.end(), disturb);
      disturb(row.right);
    }
    for (std::vector<double>& row : system.dense) std::for_each(row.begin(), row.end(), disturb);
  }
  return system.solve(half(0.5));
}

}  // namespace petrov::fast
