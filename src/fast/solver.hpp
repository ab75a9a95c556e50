// The Petrov-Galerkin method in double precision.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "galerkin/assemble.hpp"

namespace petrov::fast {

/// The first `count` coefficients of f in the test family, from a Chebyshev interpolant whose last
/// coefficients are rounding noise. Nothing if 4096 samples are too few, or one is not finite.
std::optional<std::vector<double>> project(galerkin::Basis basis,
                                           const std::function<double(double)>& f, long count);

/// The solution's coefficients; nothing if the system is singular to working precision. With
/// `jitter`, each entry is first moved by a rounding error, which shows how much those matter.
std::optional<std::vector<double>> solve(const galerkin::Equations<double>& equations, bool jitter,
                                         const Heartbeat& heartbeat = {});

}  // namespace petrov::fast
