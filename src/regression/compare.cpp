#include "regression/compare.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/problem_file.hpp"
#include "io/text_file.hpp"
#include "number/decimal.hpp"
#include "petrov/error.hpp"
#include "regression/producers.hpp"
#include "regression/recipe.hpp"

namespace petrov::regression {
namespace {

constexpr std::size_t shown_deviations = 5;

struct Pair {
  io::Datum given;
  Rational truth;
};
using Pairs = std::map<Position, Pair>;

Pairs given_numbers(const io::NumberTable& table) {
  Pairs pairs;
  for (const auto& [row, column, value] : table.entries) {
    io::Datum& sum = pairs[{row, column}].given;
    sum.exact += value.exact;
    sum.rounded = std::isfinite(sum.rounded + value.rounded) ? sum.exact.to_double()
                                                             : sum.rounded + value.rounded;
  }
  return pairs;
}

/// Enough to judge the tolerance, and to say how many digits a long number has right.
long reference_digits(const io::NumberTable& table, const Tolerance& tolerance) {
  long bits = 0;
  for (const auto& entry : table.entries)
    bits = std::max(bits, entry.value.exact.numerator().bits());
  return std::max(tolerance.digits.value_or(0), std::clamp(bits * 3 / 10, 20L, 400L)) + 10;
}

/// Collects the errors of single numbers.
class Judge {
 public:
  Judge(const Tolerance& tolerance, long known_digits)
      : tolerance_(tolerance), known_digits_(known_digits) {
    result.digits = static_cast<double>(known_digits);
  }

  /// Returns whether the number is within the tolerance, relative to `scale`.
  bool add(Position position, const Pair& pair, const Rational& scale, const std::string& x = {}) {
    const double size = std::fabs(scale.to_double());
    const bool finite = std::isfinite(pair.given.rounded) || !pair.given.exact.is_zero();
    const Rational error = ((pair.given.exact - pair.truth) / scale).abs();
    double ulps = std::fabs(pair.given.rounded - pair.truth.to_double()) /
                  (std::nextafter(size, INFINITY) - size);
    if (std::isnan(ulps)) ulps = INFINITY;
    const double digits = finite ? std::clamp(-Ball(error, 64).log2() * std::log10(2.0), 0.0,
                                              static_cast<double>(known_digits_))
                                 : 0;
    const bool within = tolerance_.digits
                            ? finite && error * Rational(10).pow(*tolerance_.digits) <= 1
                            : ulps <= tolerance_.ulps;
    result.beyond += within ? 0 : 1;
    result.ulps = std::max(result.ulps, ulps);
    result.digits = std::min(result.digits, digits);
    if (tolerance_.digits ? digits < static_cast<double>(known_digits_) : ulps > 0)
      remember({position.first, position.second, x, {}, {}, ulps, digits}, pair, finite);
    return within;
  }

  Comparison result;

 private:
  void remember(Deviation deviation, const Pair& pair, bool finite) {
    std::vector<Deviation>& worst = result.worst;
    const auto place = std::find_if(worst.begin(), worst.end(), [&](const Deviation& other) {
      return tolerance_.digits ? deviation.digits < other.digits : deviation.ulps > other.ulps;
    });
    if (place == worst.end() && worst.size() == shown_deviations) return;
    const auto shown = [this](const Rational& value) {
      return tolerance_.digits ? scientific(value, *tolerance_.digits + 2)
                               : fmt::format("{}", value.to_double());
    };
    deviation.given = finite ? shown(pair.given.exact) : fmt::format("{}", pair.given.rounded);
    deviation.truth = shown(pair.truth);
    worst.insert(place, std::move(deviation));
    if (worst.size() > shown_deviations) worst.pop_back();
  }

  const Tolerance& tolerance_;
  long known_digits_;
};

Comparison compare_matrix(const io::NumberTable& table, const formula::Options& options,
                          const Tolerance& tolerance, const Heartbeat& heartbeat) {
  std::vector<std::string> names = derive::matrix_options;
  names.insert(names.end(), {"size", "columns"});
  options.allow_only(names, "a matrix");
  const derive::Matrix matrix = derive::read_numeric_matrix(options);
  const long rows = options.optional_integer("size", 1, io::max_table_side).value_or(table.rows);
  const long columns = options.optional_integer("columns", 1, io::max_table_side).value_or(rows);
  if (table.rows != rows || table.columns != columns) {
    table.fail(fmt::format("it has {} rows and {} columns, and {} by {} were expected", table.rows,
                           table.columns, rows, columns),
               "for a block that is not square, give --columns");
  }
  const long digits = reference_digits(table, tolerance);
  // One more row and column show an index that is off by one.
  const long side = std::max(rows, columns) + 1;
  Pairs pairs = given_numbers(table);
  Evidence evidence{rows, columns, {}, {}, {}};
  std::vector<Rational> row_size(side);
  std::vector<Rational> column_size(side);
  for (const auto& [i, k, value] :
       rounded(matrix_data(matrix, side, side), {Rounding::Kind::digits, digits}, heartbeat)
           .cells) {
    const auto& truth = std::get<Rational>(value);
    evidence.truth[{i, k}] = truth.to_double();
    if (i >= rows || k >= columns) continue;
    pairs[{i, k}].truth = truth;
    row_size[i] = std::max(row_size[i], truth.abs());
    column_size[k] = std::max(column_size[k], truth.abs());
  }
  const Rational overall = *std::max_element(row_size.begin(), row_size.end());
  Judge judge(tolerance, digits - 2);
  for (const auto& [position, pair] : pairs) {
    Rational scale = tolerance.normwise || pair.truth.is_zero()
                         ? std::max(row_size[position.first], column_size[position.second])
                         : pair.truth;
    if (scale.is_zero()) scale = overall.is_zero() ? 1 : overall;
    if (!judge.add(position, pair, scale)) evidence.wrong.push_back(position);
    evidence.given[position] = pair.given.rounded;
  }
  if (!evidence.wrong.empty()) judge.result.diagnosis = diagnose(evidence);
  return judge.result;
}

/// The column that the file heads so; `otherwise` if it has no such heading.
long column_called(const io::NumberTable& table, const std::string& heading, long otherwise) {
  const auto found = std::find(table.headings.begin(), table.headings.end(), heading);
  return found == table.headings.end() ? otherwise : found - table.headings.begin();
}

Comparison compare_solution(io::NumberTable table, const formula::Options& options,
                            const Tolerance& tolerance, const Heartbeat& heartbeat) {
  options.allow_only({"problem", "degree", "derivative", "at", "grid"}, "a solution");
  const problem::Problem problem = problem::make_problem(
      io::read_problem(io::read_text(options.required("problem").text)), options.setting_values());
  const bool has_points = options.find("at") != nullptr || options.find("grid") != nullptr;
  if (table.headings.empty() && table.rows == (has_points ? 1 : 2) && table.columns > 2) {
    std::swap(table.rows, table.columns);
    for (auto& entry : table.entries) std::swap(entry.row, entry.column);
  }
  const long u_column = column_called(table, "u", table.columns <= 2 ? table.columns - 1 : -1);
  const long x_column = column_called(table, "x", table.columns == 2 ? 1 - u_column : -1);
  if (u_column < 0 || x_column == u_column || (x_column < 0 && !has_points))
    table.fail("it is unclear which numbers are points and which are values",
               "give two columns, x and u, or one column with --at or --grid");
  Pairs pairs = given_numbers(table);
  std::vector<formula::Expr> points;
  if (has_points) points = read_points(options, problem.left_end, problem.right_end, 0);
  if (has_points && std::ssize(points) != table.rows)
    table.fail(fmt::format("it has {} values for {} points", table.rows, points.size()));
  for (long row = 0; !has_points && row < table.rows; ++row) {
    const io::Datum& x = pairs[{row, x_column}].given;
    if (!std::isfinite(x.rounded))
      table.fail(fmt::format("the point of row {} is not finite", row));
    points.push_back(
        rounded_point(problem, tolerance.digits ? x.exact : Rational::from_double(x.rounded)));
  }
  // These show the size of the solution, whatever the file's points are.
  for (const formula::Expr& x : problem::equally_spaced(problem.left_end, problem.right_end, 24))
    points.push_back(x);
  const long digits = reference_digits(table, tolerance);
  const SolutionChoice choice{options.optional_integer("degree", problem.order(), 1'000'000),
                              options.optional_integer("derivative", 0, 200).value_or(0), false};
  Rational size;
  Rational uncertainty;
  for (const auto& [row, column, value] :
       solution_data(problem, choice, points)(4 * digits + 16 * choice.derivative, heartbeat)
           .cells) {
    if (column == 0) continue;
    const Ball u = as_ball(value, 4 * digits);
    pairs[{row, u_column}].truth = u.to_rational();
    size = std::max(size, u.abs_lower().to_rational());
    uncertainty = std::max(uncertainty, u.radius().to_rational());
  }
  if (size.is_zero()) size = 1;
  if (uncertainty * Rational(10).pow(digits - 8) > size)
    throw NoAnswer("the true values could not be calculated accurately enough");
  Judge judge(tolerance, digits - 8);
  for (long row = 0; row < table.rows; ++row)
    judge.add({row, u_column}, pairs[{row, u_column}], size,
              fmt::format("{}", as_ball(constant_value(points[row], 64), 64).to_double()));
  judge.result.is_solution = true;
  judge.result.rows = table.rows;
  judge.result.columns = 1;
  return judge.result;
}

}  // namespace

Comparison compare(const io::NumberTable& table, const formula::Options& options,
                   const Tolerance& tolerance, const Heartbeat& heartbeat) {
  if (options.find("problem") != nullptr)
    return compare_solution(table, options, tolerance, heartbeat);
  Comparison result = compare_matrix(table, options, tolerance, heartbeat);
  result.rows = table.rows;
  result.columns = table.columns;
  return result;
}

}  // namespace petrov::regression
