#pragma once

#include <string>

#include "derive/derivation.hpp"
#include "derive/language.hpp"

namespace petrov::derive {

/// A source file with the function `entry`, and for the paper's bases `lifting` and
/// `lifting_coefficient`.
std::string to_code(const Derivation& derivation, const Language& language);

}  // namespace petrov::derive
