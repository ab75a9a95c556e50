#pragma once

#include "formula/statement.hpp"
#include "petrov/verify.hpp"

namespace petrov::proof {

/// The verdict on a statement, with its evidence. A correction is sought only if it is wanted.
Decision decide(const formula::Statement& statement, bool with_correction = true);

}  // namespace petrov::proof
