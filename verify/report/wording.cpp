#include "report/wording.hpp"

#include <fmt/format.h>

namespace petrov::cli {
namespace {

std::string listed(const std::vector<Assignment>& assignments) {
  std::vector<std::string> items;
  items.reserve(assignments.size());
  for (const auto& [name, value] : assignments)
    items.push_back(fmt::format("{} = {}", name, value));
  return fmt::format("{}", fmt::join(items, ", "));
}

std::string correction(const check::Section& section, const check::Finding& finding) {
  if (finding.decision.verdict != Verdict::refuted) return {};
  for (const auto& [claim, decision] : section.findings) {
    if (claim.corrects != finding.claim.id || decision.verdict != Verdict::proved) continue;
    return claim.statement + (claim.range == finding.claim.range ? "" : ", for " + claim.range);
  }
  return finding.decision.correction;
}

}  // namespace

std::vector<Detail> details(const check::Section& section, const check::Finding& finding) {
  const auto& [claim, decision] = finding;
  std::vector<Detail> lines{
      {"source", claim.source, false}, {"claim", claim.statement}, {"for", claim.range}};
  lines.push_back({"provided", fmt::format("{}", fmt::join(decision.conditions, ", "))});
  if (const std::optional<Counterexample>& example = decision.counterexample) {
    lines.insert(lines.end(), {{"fails at", listed(example->indices)},
                               {"left", example->left},
                               {"right", example->right},
                               {"because", example->undefined_because, false}});
    if (const std::optional<Witness>& witness = example->witness) {
      lines.push_back(
          {"that is", fmt::format("{} against {}{}{}", witness->left, witness->right,
                                  witness->at.empty() ? "" : " at ", listed(witness->at))});
    }
  }
  lines.insert(lines.end(), {{"correct", correction(section, finding)},
                             {"holds for", decision.holds_for},
                             {"instances", decision.instances, false},
                             {"no proof", decision.reason, false},
                             {"note", claim.note, false}});
  std::erase_if(lines, [](const Detail& line) { return line.text.empty(); });
  return lines;
}

std::string outcome(const check::Finding& finding) {
  const std::string verdict(to_string(finding.decision.verdict));
  if (!finding.claim.expect_refuted) return verdict;
  return verdict + (finding.decision.verdict == Verdict::refuted ? ", as expected"
                                                                 : ", but expected to be refuted");
}

std::string counts(const check::Tally& tally) {
  std::vector<std::string> parts;
  for (const auto& [count, verdict] : {std::pair(tally.proved, Verdict::proved),
                                       {tally.checked, Verdict::checked},
                                       {tally.refuted, Verdict::refuted},
                                       {tally.undecided, Verdict::undecided}}) {
    if (count > 0) parts.push_back(fmt::format("{} {}", count, to_string(verdict)));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string summary(const check::Report& report) {
  const check::Tally total = check::tally(report);
  std::vector<std::string> sentences;
  if (total.claims() > 0) {
    sentences.push_back(fmt::format("{} claim{}: {}.", total.claims(),
                                    total.claims() == 1 ? "" : "s", counts(total)));
  }
  if (total.surprises > 0) sentences.push_back(fmt::format("{} not as expected.", total.surprises));
  if (total.unanswered > 0) {
    sentences.push_back(fmt::format("{} without {}.", total.unanswered,
                                    report.require_proof ? "a proof" : "an answer"));
  }
  if (total.surprises + total.unanswered == 0) sentences.emplace_back("All as expected.");
  return fmt::format("{}", fmt::join(sentences, " "));
}

}  // namespace petrov::cli
