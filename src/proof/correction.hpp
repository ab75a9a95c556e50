#pragma once

#include <optional>
#include <string>

#include "formula/statement.hpp"

namespace petrov::proof {

/// A right side for the statement's left side, which the kernel has proved on the whole range. It
/// keeps the polynomials of the given right side where it can.
std::optional<std::string> corrected_right_side(const formula::Statement& statement);

}  // namespace petrov::proof
