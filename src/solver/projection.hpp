#pragma once

#include <vector>

#include "solver/discretize.hpp"

namespace petrov::solver {

/// Enclosures of the first `count` coefficients of the right side in the test family.
std::vector<Ball> project(const problem::Problem& problem, long count, long precision,
                          const Reporter& reporter);

}  // namespace petrov::solver
