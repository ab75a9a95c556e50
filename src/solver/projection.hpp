#pragma once

#include <vector>

#include "solver/discretize.hpp"

namespace petrov::solver {

/// Throws NoAnswer, and says where, unless the problem's right side is analytic on its interval.
void require_analytic_right_side(const problem::Problem& problem);

/// Enclosures of the first `count` coefficients of the right side in the test family.
std::vector<Ball> project(const problem::Problem& problem, long count, long precision,
                          const Reporter& reporter);

}  // namespace petrov::solver
