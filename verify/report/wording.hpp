// The words that the formats for people share.
#pragma once

#include <string>
#include <vector>

#include "check/report.hpp"

namespace petrov::cli {

struct Detail {
  std::string label;
  std::string text;
  bool is_formula = true;
};

/// The claim and the evidence for its verdict. A correction that the section states is preferred to
/// the computed one, if it was proved.
std::vector<Detail> details(const check::Section& section, const check::Finding& finding);

/// "refuted, as expected"
std::string outcome(const check::Finding& finding);
/// "12 proved, 1 refuted"
std::string counts(const check::Tally& tally);
std::string summary(const check::Report& report);

}  // namespace petrov::cli
