// Proving and refuting formulas. docs/formulas.md describes the language, docs/claims.md the files.
// All functions may be called from several threads at once. Bad input throws InputError.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "petrov/error.hpp"

namespace petrov {

enum class Verdict {
  proved,    ///< True on the whole range, for all parameters that meet the conditions.
  checked,   ///< True at every instance tried. There is no proof.
  refuted,   ///< False, or undefined, at the counterexample.
  undecided  ///< Neither; the reason is given.
};

/// "proved", "checked", "refuted" or "undecided".
std::string_view to_string(Verdict verdict);

/// A name and its value. Numbers are text, so that they are exact at any size.
struct Assignment {
  std::string name;
  std::string value;
};

/// Values of x and the parameters, and the different numbers that the two sides then are.
struct Witness {
  std::vector<Assignment> at;
  std::string left;
  std::string right;
};

struct Counterexample {
  std::vector<Assignment> indices;
  /// The sides at those indices, as formulas in x and the parameters, or "undefined".
  std::string left;
  std::string right;
  std::string undefined_because;
  /// Absent if a side is undefined, or if both are rational numbers already.
  std::optional<Witness> witness;
};

/// A verdict with its evidence. Members that do not apply to the verdict are empty.
struct Decision {
  Verdict verdict = Verdict::undecided;
  /// proved: what x and the parameters must satisfy for both sides to be defined.
  std::vector<std::string> conditions;
  /// checked: the instances tried.
  std::string instances;
  /// checked or undecided: why there is no proof.
  std::string reason;
  /// refuted: the smallest instance that fails.
  std::optional<Counterexample> counterexample;
  /// refuted: a proved statement with the same left side, if one was found.
  std::string correction;
  /// What x and the parameters must satisfy for the correction.
  std::vector<std::string> correction_conditions;
  /// refuted: a range such as "k >= 1" on which the statement is proved wherever both sides are
  /// defined, if it fails only before.
  std::string holds_for;
};

/// Decides one statement, such as `verify("inner(L(k,x), L(k,x)) = 2/(2*k+1)", "k >= 0")`.
Decision verify(std::string_view statement, std::string_view range = {});

/// The same for a statement in LaTeX. A correction is in the formula language.
Decision verify_latex(std::string_view latex, std::string_view range = {});

/// A claim of a claim file, as it is written there, and the decision on it.
struct ClaimResult {
  std::string id;
  std::string statement;
  std::string range;
  std::string source;
  bool expect_refuted = false;
  Decision decision;
};

/// Decides every [[claim]] of a claim file, in order. Its tables are left to the program.
/// The path "-" is standard input.
std::vector<ClaimResult> verify_file(const std::string& path);

}  // namespace petrov
