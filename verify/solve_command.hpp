#pragma once

#include <optional>
#include <string>
#include <vector>

#include "output.hpp"

namespace petrov::cli {

struct SolveCommand {
  std::string file;
  std::optional<long> degree;
  std::optional<long> digits;
  std::string arithmetic = "multi";
  std::vector<std::string> at;
  std::optional<long> grid;
  std::vector<std::string> settings;
  long derivative = 0;
  bool estimate = false;
  bool coefficients = false;
  std::string save;
  std::string plot;
  Output output;
};

Status run_solve(const SolveCommand& command);

}  // namespace petrov::cli
