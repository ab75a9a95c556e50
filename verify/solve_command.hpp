#pragma once

#include <optional>
#include <string>
#include <vector>

#include "output.hpp"

namespace petrov::cli {

struct SolveCommand {
  std::string file;
  std::optional<long> degree;
  long digits = 30;
  std::string arithmetic = "multi";
  std::vector<std::string> at;
  std::optional<long> grid;
  std::vector<std::string> settings;
  bool coefficients = false;
  Output output;
};

Status run_solve(const SolveCommand& command);

}  // namespace petrov::cli
