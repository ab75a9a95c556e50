#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "formula/expression.hpp"
#include "number/ball.hpp"
#include "number/heartbeat.hpp"

namespace petrov::regression {

using Number = std::variant<Rational, Ball>;

Ball as_ball(const Number& number, long precision);
/// A formula without free names: a fraction if it simplifies to one.
Number constant_value(const formula::Expr& constant, long precision);

/// A table of true values.
struct DataSet {
  struct Cell {
    long row;
    long column;
    Number value;
  };

  long rows;
  long columns;
  /// Of the columns. A matrix or a vector has none.
  std::vector<std::string> headings{};
  /// In any order. Those that are missing are zero.
  std::vector<Cell> cells{};

  /// Throws InputError beyond the limit on their number.
  void add(long row, long column, Number value);
};

/// Calculates with about so many bits. The balls must shrink as those grow.
using Producer = std::function<DataSet(long precision, const Heartbeat& heartbeat)>;

struct Rounding {
  enum class Kind { exact, digits, nearest_double };
  Kind kind;
  long digits = 0;
};

/// Raises the precision until each number can be rounded, and then does so. A number is taken as
/// zero if it cannot be told from zero, and is far below the smallest double.
DataSet rounded(const Producer& producer, Rounding rounding, const Heartbeat& heartbeat = {});

}  // namespace petrov::regression
