#include "proof/decide.hpp"

#include "formula/printer.hpp"
#include "proof/correction.hpp"
#include "proof/factored.hpp"
#include "proof/kernel/theorem.hpp"
#include "proof/search.hpp"

namespace petrov::proof {
namespace {

std::vector<std::string> in_words(const Exceptions& exceptions) {
  std::vector<std::string> conditions;
  for (const auto& [function, bound] : exceptions.lower_bounds) {
    conditions.push_back(formula::to_text(expanded(function)) + " > " + bound.str());
  }
  conditions.insert(conditions.end(), exceptions.conditions.begin(), exceptions.conditions.end());
  return conditions;
}

/// The range on which a refuted statement in one index does hold, if it fails only at the start.
std::string range_that_holds(const formula::Statement& statement,
                             const std::vector<OpenCell>& open) {
  if (statement.range.indices.size() != 1) return {};
  std::optional<Rational> start = lower_bound(statement.range, 0);
  for (const OpenCell& failure : open) {
    const std::optional<Rational>& last = failure.cell.box[0].high;
    if (!start || !last) return {};
    start = std::max(*start, *last + 1);
  }
  // Every other point was proved; it remains to see that the range has no end.
  const auto& forms = statement.range.nonnegative;
  const bool endless =
      statement.range.nonzero.empty() &&
      std::all_of(forms.begin(), forms.end(), [](const Affine& f) { return f.slope[0] > 0; });
  return endless && start ? statement.range.indices[0] + " >= " + start->str() : "";
}

}  // namespace

std::optional<std::vector<std::string>> conditions_of_proof(const formula::Statement& statement,
                                                            double allowance) {
  const Symbols symbols(statement.range.indices, statement.parameters);
  symbols.allow(allowance);
  const Attempt attempt = prove(statement, symbols);
  if (!attempt.theorem) return std::nullopt;
  symbols.allow(Ring::default_allowance);
  return in_words(attempt.theorem->exceptions());
}

Decision decide(const formula::Statement& statement, bool with_correction) {
  Decision decision;
  const Symbols symbols(statement.range.indices, statement.parameters);
  try {
    const Attempt attempt = prove(statement, symbols);
    if (attempt.theorem) {
      symbols.allow(Ring::default_allowance);
      decision.conditions = in_words(attempt.theorem->exceptions());
      decision.verdict = Verdict::proved;
      return decision;
    }
    Search found = search(statement, symbols, attempt.open);
    if (!found.counterexample) {
      for (const OpenCell& failure : attempt.open) {
        if (failure.reached_work_limit) found.obstacle = failure.reason;
      }
      decision.verdict = found.obstacle.empty() ? Verdict::checked : Verdict::undecided;
      decision.instances = found.instances;
      decision.reason = found.obstacle.empty() ? attempt.open.front().reason : found.obstacle;
      return decision;
    }
    decision.verdict = Verdict::refuted;
    decision.counterexample = std::move(found.counterexample);
    decision.holds_for = range_that_holds(statement, attempt.open);
    if (with_correction) {
      if (std::optional<Correction> correction = corrected_right_side(statement)) {
        decision.correction = statement.equation.left_text + " = " + correction->right;
        decision.correction_conditions = std::move(correction->conditions);
      }
    }
  } catch (const NoAnswer& obstacle) {
    if (decision.verdict == Verdict::undecided) decision.reason = obstacle.what();
  }
  return decision;
}

}  // namespace petrov::proof
