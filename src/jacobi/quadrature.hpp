#pragma once

#include <vector>

#include "jacobi/recurrence.hpp"

namespace petrov::jacobi {

/// The zeros of R_n^(a,b) in increasing order, to about 14 digits.
std::vector<double> approximate_zeros(long n, double a, double b);

template <Field T>
struct Rule {
  std::vector<T> nodes;
  std::vector<T> weights;  ///< They add up to 1.
};

/// The Gauss rule with n >= 1 nodes for the weight (1-x)^a (1+x)^b, to nearly `bits` bits if T has
/// them. `to_field` converts a double.
template <Field T, class Convert>
Rule<T> gauss_rule(long n, double a, double b, long bits, Convert to_field) {
  const std::vector<Step<T>> steps = recurrence<T>(n, to_field(a), to_field(b));
  const std::vector<T> norms = relative_norms(steps);
  Rule<T> rule;
  for (const double guess : approximate_zeros(n, a, b)) {
    T x = to_field(guess);
    T kernel = x;
    // Christoffel-Darboux: at a zero, K = sum of R_j^2/h_j = up_(n-1) R_n' R_(n-1) / h_(n-1). That
    // gives the slope for Newton's method, and the weight is 1/K.
    for (long good_bits = 12; good_bits < 2 * bits; good_bits *= 2) {
      const std::vector<T> r = values(steps, x);
      kernel = constant_like(x, 0);
      for (long j = 0; j < n; ++j) kernel = kernel + r[j] * r[j] / norms[j];
      x = x - r[n] * r[n - 1] * steps[n - 1].up / (kernel * norms[n - 1]);
    }
    rule.nodes.push_back(x);
    rule.weights.push_back(constant_like(x, 1) / kernel);
  }
  return rule;
}

}  // namespace petrov::jacobi
