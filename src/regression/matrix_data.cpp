#include <fmt/core.h>

#include <algorithm>

#include "derive/closed_matrix.hpp"
#include "io/number_table.hpp"
#include "number/failure.hpp"
#include "regression/producers.hpp"

namespace petrov::regression {
namespace {

/// Where there is no closed form, each entry is integrated on its own.
constexpr long max_integrated_side = 256;

derive::ClosedMatrix closed_if_possible(const derive::Matrix& matrix) {
  try {
    return derive::close(matrix);
  } catch (const NoAnswer&) {
    return {matrix, {}, {0, {}}, {0, {}}};
  }
}

Number entry_value(const derive::ClosedMatrix& closed, long i, long k, long precision) {
  const auto value_of = [&](const formula::Expr& e) {
    return constant_value(
        formula::substitute(e, {{"i", formula::Expr::number(i)}, {"k", formula::Expr::number(k)}}),
        precision);
  };
  const derive::Remainder& rest = i > k ? closed.below : closed.above;
  if (std::labs(i - k) >= rest.distance)
    return value_of(rest.formula.value_or(closed.matrix.entry));
  for (const auto& [offset, general, first_entries] : closed.diagonals) {
    if (offset != i - k) continue;
    if (k < general.from) return value_of(first_entries.at(k));
    return general.quotient ? general.quotient->first(k) / general.quotient->second(k)
                            : value_of(general.formula);
  }
  return Rational(0);
}

}  // namespace

Producer matrix_data(const derive::Matrix& matrix, long rows, long columns) {
  return [=](long precision, const Heartbeat& heartbeat) {
    const derive::ClosedMatrix closed = closed_if_possible(matrix);
    if (!closed.is_complete() && std::max(rows, columns) > max_integrated_side)
      throw InputError(fmt::format(
          "the matrix has no closed form, and so its size is limited to {}", max_integrated_side));
    const long below = closed.below.is_zero() ? closed.below.distance : rows;
    const long above = closed.above.is_zero() ? closed.above.distance : columns;
    if (rows * std::min(below + above - 1, columns) > 4 * io::max_table_entries)
      throw InputError(fmt::format("the matrix is beyond the limit of {} entries that are not zero",
                                   io::max_table_entries));
    DataSet data{rows, columns};
    for (long i = 0; i < rows; ++i) {
      for (long k = std::max(i - below + 1, 0L); k < std::min(i + above, columns); ++k) {
        try {
          data.add(i, k, entry_value(closed, i, k, precision));
        } catch (const NoAnswer& obstacle) {
          throw NoAnswer(fmt::format("the entry in row {}, column {} cannot be calculated: {}", i,
                                     k, obstacle.what()));
        }
      }
      if (heartbeat) heartbeat(static_cast<double>(i) / static_cast<double>(rows));
    }
    return data;
  };
}

}  // namespace petrov::regression
