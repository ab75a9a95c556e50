#include "regression/data_set.hpp"

#include <fmt/core.h>

#include <cmath>

#include "formula/enclose.hpp"
#include "io/number_table.hpp"
#include "number/decimal.hpp"
#include "petrov/error.hpp"
#include "proof/generic.hpp"

namespace petrov::regression {
namespace {

Rational round_fraction(const Rational& value, Rounding rounding) {
  if (rounding.kind == Rounding::Kind::exact) return value;
  if (rounding.kind == Rounding::Kind::digits) return round_to_digits(value, rounding.digits);
  if (!std::isfinite(value.to_double()))
    throw NoAnswer("a number is beyond the range of double precision; ask for --digits");
  return Rational::from_double(value.to_double());
}

/// Nothing if the ball is too wide to tell. On the `last` try, a tie between two decimals may go
/// either way.
std::optional<Rational> round_number(const Number& number, Rounding rounding, bool last) {
  if (const auto* fraction = std::get_if<Rational>(&number))
    return round_fraction(*fraction, rounding);
  if (rounding.kind == Rounding::Kind::exact)
    throw InputError(
        "these numbers are not all known as fractions; ask for --digits or for doubles");
  const Ball& ball = std::get<Ball>(number);
  if (!ball.is_finite()) return std::nullopt;
  const Rational middle = ball.to_rational();
  const Rational radius = ball.radius().to_rational();
  const Rational low = round_fraction(middle - radius, rounding);
  if (low == round_fraction(middle + radius, rounding)) return low;
  if (!last || rounding.kind != Rounding::Kind::digits) return std::nullopt;
  if (ball.contains(0))
    return ball.radius().log2() < -1100 ? std::optional<Rational>(0) : std::nullopt;
  if (radius * Rational(10).pow(rounding.digits) * Rational(2).pow(1100) > middle.abs())
    return std::nullopt;
  return round_fraction(middle, rounding);
}

}  // namespace

Number constant_value(const formula::Expr& constant, long precision) {
  const formula::Expr simple = proof::simplified(constant);
  if (std::optional<Rational> fraction = formula::rational_value(simple))
    return std::move(*fraction);
  return formula::enclose(simple, Ball(precision));
}

void DataSet::add(long row, long column, Number value) {
  if (const auto* fraction = std::get_if<Rational>(&value);
      fraction != nullptr && fraction->is_zero())
    return;
  if (std::ssize(cells) == io::max_table_entries)
    throw InputError(fmt::format("the data are beyond the limit of {} numbers that are not zero",
                                 io::max_table_entries));
  cells.push_back({row, column, std::move(value)});
}

DataSet rounded(const Producer& recipe, Rounding rounding, const Heartbeat& heartbeat) {
  // What the copy keeps between its calls ends with it.
  const Producer producer = recipe;  // NOLINT(performance-unnecessary-copy-initialization)
  const long first = 96 + rounding.digits * 10 / 3;
  const long last = 2 * first + 1400;
  for (long precision = first;; precision = std::min(4 * precision, last)) {
    DataSet data = producer(precision, heartbeat);
    bool decided = true;
    for (auto cell = data.cells.begin(); decided && cell != data.cells.end(); ++cell) {
      std::optional<Rational> value = round_number(cell->value, rounding, precision == last);
      if (!value && precision == last)
        throw NoAnswer(fmt::format(
            "the number in row {}, column {} is undefined, or could not be calculated accurately",
            cell->row, cell->column));
      decided = value.has_value();
      if (value) cell->value = std::move(*value);
    }
    if (!decided) continue;
    std::erase_if(data.cells, [](const DataSet::Cell& cell) {
      return std::get<Rational>(cell.value).is_zero();
    });
    return data;
  }
}

}  // namespace petrov::regression
