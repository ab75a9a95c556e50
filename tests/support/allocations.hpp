#pragma once

namespace petrov::testing {

/// How often this thread has called operator new.
long allocation_count();

}  // namespace petrov::testing
