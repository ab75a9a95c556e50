#pragma once

#include <filesystem>

#include "formula/options.hpp"
#include "problem/problem.hpp"
#include "regression/writers.hpp"

namespace petrov::regression {

inline const std::vector<std::string> kinds{"matrix", "lifting", "rhs",
                                            "gauss",  "values",  "solution"};

/// One file of regression data, checked but not yet calculated.
struct Recipe {
  Producer producer;
  Layout layout;
  /// The text of the problem file, if there is one.
  std::string problem_text;

  [[nodiscard]] std::string bytes(const Heartbeat& heartbeat = {}) const {
    return encode(rounded(producer, layout.rounding, heartbeat), layout);
  }
};

/// Without the option `format`, the extension of `file` decides. A problem is sought in `folder`.
Recipe read_recipe(const std::string& kind, const formula::Options& options,
                   const std::filesystem::path& file, const std::filesystem::path& folder = {});

/// The extension of a file in this format.
std::string extension_of(const std::string& format);

/// The points of the options `at` and `grid`; by default `count` equally spaced ones.
std::vector<formula::Expr> read_points(const formula::Options& options, const formula::Expr& left,
                                       const formula::Expr& right, long count);

}  // namespace petrov::regression
