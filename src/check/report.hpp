// What a run of the verifier found.
#pragma once

#include <string>
#include <vector>

#include "io/claim_text.hpp"
#include "petrov/verify.hpp"

namespace petrov::check {

struct Finding {
  io::ClaimText claim;
  Decision decision;

  /// The verdict is the opposite of what the claim expects. An undecided claim is not.
  [[nodiscard]] bool is_surprise() const {
    return decision.verdict != Verdict::undecided &&
           (decision.verdict == Verdict::refuted) != claim.expect_refuted;
  }
};

/// The claims of one file.
struct Section {
  std::string file;
  std::string title;
  std::vector<Finding> findings;
};

/// A comparison of petrov's own calculations with each other.
struct CrossCheck {
  std::string id;
  bool passed;
  std::string summary;
  std::vector<Assignment> figures;
};

struct Report {
  std::vector<Section> sections;
  std::vector<CrossCheck> cross_checks;
  /// Whether `checked` counts as no answer.
  bool require_proof = false;

  [[nodiscard]] bool lacks_answer(const Finding& finding) const {
    const Verdict verdict = finding.decision.verdict;
    return verdict == Verdict::undecided || (require_proof && verdict == Verdict::checked);
  }
};

struct Tally {
  long proved = 0;
  long checked = 0;
  long refuted = 0;
  long undecided = 0;
  long surprises = 0;  ///< Failed cross-checks included.
  long unanswered = 0;

  [[nodiscard]] long claims() const { return proved + checked + refuted + undecided; }
};

Tally tally(const Report& report, const Section& section);
Tally tally(const Report& report);

}  // namespace petrov::check
