#pragma once

namespace petrov::cli {

/// Runs the program and returns its exit status. Nothing is thrown.
int run(int argc, const char* const* argv);

}  // namespace petrov::cli
