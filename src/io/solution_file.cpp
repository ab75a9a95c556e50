#include "io/solution_file.hpp"

#include <fmt/format.h>

#include <cmath>

#include "formula/limits.hpp"
#include "formula/printer.hpp"
#include "io/problem_file.hpp"
#include "io/toml_tree.hpp"

namespace petrov::io {
namespace {

using formula::Expr;

/// FNV-1a over the values of a file, so that a change of layout or encoding does not count.
class Checksum {
 public:
  void add(const TomlNode& node) {
    if (node.key.text == "checksum") return;
    for (const char c : node.key.text + "=" + node.value.text + ";")
      state_ = (state_ ^ static_cast<unsigned char>(c)) * 0x100000001b3;
    for (const TomlNode& child : node.children) add(child);
  }
  [[nodiscard]] std::string text() const { return fmt::format("{:016x}", state_); }

 private:
  std::uint64_t state_ = 0xcbf29ce484222325;
};

std::string checksum_of(const TomlNode& root) {
  Checksum sum;
  sum.add(root);
  return sum.text();
}

std::string exact_text(const Ball& ball) {
  return '"' + adopt_flint_string(arb_dump_str(ball.raw())) + '"';
}

std::string problem_text(const problem::Problem& problem) {
  const auto derivative = [](long q) {
    return Expr::call(formula::Function::derivative, {Expr::symbol("u"), Expr::number(q)});
  };
  const auto equation = [](std::vector<Expr> terms, const Expr& right) {
    return fmt::format("\"{} = {}\"",
                       formula::to_text(Expr::make(formula::Kind::sum, std::move(terms))),
                       formula::to_text(right));
  };
  std::vector<Expr> terms;
  for (long q = problem.order(); q >= 0; --q) {
    if (problem.coefficients[q]) terms.push_back(*problem.coefficients[q] * derivative(q));
  }
  std::string text =
      fmt::format("format = 1\nequation = {}\ninterval = [\"{}\", \"{}\"]\nconditions = [\n",
                  equation(terms, problem.right_side), formula::to_text(problem.left_end),
                  formula::to_text(problem.right_end));
  for (const problem::Condition& condition : problem.conditions) {
    terms.clear();
    for (const problem::PointTerm& term : condition.terms) {
      terms.push_back(term.factor *
                      Expr::call(formula::Function::at, {derivative(term.derivative), term.point}));
    }
    text += fmt::format("  {},\n", equation(terms, condition.value));
  }
  return text + "]\n" +
         (problem.exact ? fmt::format("exact = \"{}\"\n", formula::to_text(*problem.exact)) : "");
}

long stored_integer(const TomlNode& node, long most) {
  if (const std::optional<long> value = formula::parse_integer(node.text().text, 0, most))
    return *value;
  node.fail("this must be an integer from 0 to " + std::to_string(most));
}

Ball stored_ball(const TomlNode& node, long precision) {
  Ball ball(precision);
  if (arb_load_str(ball.raw(), node.text().text.c_str()) != 0 || !ball.is_finite())
    node.fail("this is not a stored ball");
  return ball;
}

}  // namespace

std::string solution_text(const solver::Result& result) {
  const certify::Enclosure* enclosure = result.enclosure();
  if (enclosure == nullptr)
    throw InputError("only a certified solution, without --degree, can be saved");
  std::string text = problem_text(result.problem());
  text += fmt::format(
      "\n[solution]\ndigits = {}\nprecision = {}\ndegree = {}\nerror = {}\nsize = {}\npieces = [\n",
      result.digits(), enclosure->precision, enclosure->degree, exact_text(enclosure->error),
      exact_text(enclosure->size));
  for (std::size_t i = 0; i < enclosure->pieces.size(); ++i) {
    text += fmt::format("  [{}, {}", enclosure->pieces[i].level, enclosure->pieces[i].index);
    for (const Ball& coefficient : enclosure->unknowns[i]) text += ", " + exact_text(coefficient);
    text += "],\n";
  }
  text += "]\n";
  if (text.size() + 64 > formula::limits::file_bytes)
    throw InputError("the solution is too large for a file that could be read back");
  return text +
         fmt::format(
             "checksum = \"{}\"\n",
             checksum_of(parse_toml(formula::Source::standalone("solution", text).start.document)));
}

std::shared_ptr<const solver::Result> read_solution(
    const std::shared_ptr<const formula::Document>& document) {
  const TomlNode root = parse_toml(document);
  check_format(root, 1);
  const TomlNode* stored = root.find("solution");
  if (stored == nullptr) return nullptr;
  const auto member = [stored](const std::string& key) -> const TomlNode& {
    return stored->required(key, "the file is incomplete; solve the problem again");
  };
  if (member("checksum").text().text != checksum_of(root)) {
    member("checksum")
        .fail("the file has changed since it was saved",
              "remove the [solution] table to solve the problem again");
  }
  const problem::Problem problem = problem::make_problem(read_problem(document));
  certify::Enclosure enclosure{std::max(stored_integer(member("precision"), 1 << 20), 2L),
                               {},
                               {},
                               stored_ball(member("error"), 64),
                               stored_ball(member("size"), 64),
                               stored_integer(member("degree"), 1 << 30)};
  for (const TomlNode& piece : member("pieces").array()) {
    const std::vector<TomlNode>& items = piece.array();
    if (std::ssize(items) != problem.order() + 2)
      piece.fail("a piece has a level, an index and a ball for each derivative");
    const long level = stored_integer(items[0], certify::Piece::max_level);
    enclosure.pieces.push_back({level, stored_integer(items[1], (1L << level) - 1)});
    certify::Vector& unknowns = enclosure.unknowns.emplace_back();
    for (std::size_t j = 2; j < items.size(); ++j)
      unknowns.push_back(stored_ball(items[j], enclosure.precision));
  }
  if (enclosure.pieces.empty()) member("pieces").fail("there are no pieces");
  return solver::certified_result(problem, stored_integer(member("digits"), 1 << 20),
                                  std::move(enclosure));
}

}  // namespace petrov::io
