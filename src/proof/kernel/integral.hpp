#pragma once

#include "proof/kernel/context.hpp"
#include "proof/kernel/value.hpp"

namespace petrov::proof {

/// The integral of f over [-1,1]. `assumed` is what was assumed about x while f was calculated.
Value integral(Context& context, const Value& f, const std::vector<Context::Assumption>& assumed);

}  // namespace petrov::proof
