#include "check/run.hpp"

#include <fnmatch.h>

#include <algorithm>

#include "check/routes/agreement.hpp"
#include "io/claim_file.hpp"
#include "io/text_file.hpp"
#include "proof/decide.hpp"

namespace petrov::check {
namespace {

/// Cross-checks that are computed together.
struct CheckGroup {
  std::vector<std::string> ids;
  std::vector<CrossCheck> (*run)();
};

std::vector<CheckGroup> paper_checks() {
  return {{{"route-symbolic", "route-rational", "route-mpfr", "route-double"}, [] {
             return compare_routes({make_routes({3}), make_routes({5})});
           }}};
}

bool matches(const std::string& pattern, const std::string& id) {
  return pattern == id || fnmatch(pattern.c_str(), id.c_str(), 0) == 0;
}

bool is_selected(const Selection& selection, const std::string& id) {
  return selection.only.empty() ||
         std::any_of(selection.only.begin(), selection.only.end(),
                     [&](const std::string& pattern) { return matches(pattern, id); });
}

void check_patterns(const Selection& selection, const std::vector<io::ClaimFile>& files,
                    const std::vector<CheckGroup>& groups) {
  std::vector<std::string> ids;
  for (const io::ClaimFile& file : files) {
    for (const io::Claim& claim : file.claims) ids.push_back(claim.text.id);
  }
  for (const CheckGroup& group : groups) ids.insert(ids.end(), group.ids.begin(), group.ids.end());
  for (const std::string& pattern : selection.only) {
    if (std::any_of(ids.begin(), ids.end(),
                    [&](const std::string& id) { return matches(pattern, id); }))
      continue;
    formula::Source::standalone("--only", pattern)
        .start.fail("no id matches this pattern", formula::suggest(pattern, ids));
  }
}

Report run(std::vector<io::ClaimFile> files, std::vector<CheckGroup> groups,
           const Selection& selection) {
  check_patterns(selection, files, groups);
  const auto wanted = [&selection](const std::string& id) { return is_selected(selection, id); };
  std::erase_if(groups, [&](const CheckGroup& group) {
    return std::none_of(group.ids.begin(), group.ids.end(), wanted);
  });
  std::vector<std::vector<CrossCheck>> checks(groups.size());
  std::vector<std::function<void()>> tasks;
  for (std::size_t g = 0; g < groups.size(); ++g)
    tasks.emplace_back([&, g] { checks[g] = groups[g].run(); });

  Report report;
  for (io::ClaimFile& file : files) {
    std::erase_if(file.claims, [&](const io::Claim& claim) { return !wanted(claim.text.id); });
    if (file.claims.empty()) continue;
    const std::size_t s = report.sections.size();
    report.sections.push_back({file.name, file.title.empty() ? file.name : file.title, {}});
    for (const io::Claim& claim : file.claims) {
      std::vector<Finding>& findings = report.sections[s].findings;
      tasks.emplace_back([&report, &claim, s, f = findings.size()] {
        report.sections[s].findings[f].decision = proof::decide(claim.statement);
      });
      findings.push_back({claim.text, {}});
    }
  }
  parallel_for(
      tasks.size(), selection.threads, [&tasks](std::size_t i) { tasks[i](); }, selection.progress);
  for (const std::vector<CrossCheck>& group : checks) {
    std::copy_if(group.begin(), group.end(), std::back_inserter(report.cross_checks),
                 [&](const CrossCheck& check) { return wanted(check.id); });
  }
  return report;
}

}  // namespace

Report verify_files(const std::vector<std::string>& paths, const Selection& selection) {
  std::vector<io::ClaimFile> files;
  files.reserve(paths.size());
  for (const std::string& path : paths) files.push_back(io::read_claims(io::read_text(path)));
  return run(std::move(files), {}, selection);
}

Report verify_statement(const std::string& statement, const std::string& range,
                        const Selection& selection) {
  return run({io::single_claim(formula::Source::standalone("--claim", statement),
                               formula::Source::standalone("--for", range))},
             {}, selection);
}

Report verify_paper(const Selection& selection) {
  return run(io::bundled_claims(), paper_checks(), selection);
}

}  // namespace petrov::check
