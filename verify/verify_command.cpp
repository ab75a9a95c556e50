#include "verify_command.hpp"

#include "check/convergence.hpp"
#include "check/run.hpp"
#include "report/formats.hpp"

namespace petrov::cli {
namespace {

bool is_for_the_paper(const VerifyOptions& options) {
  return !options.claim && !options.latex && options.files.empty();
}

std::vector<io::ClaimFile> read_input(const VerifyOptions& options) {
  formula::latex::Macros macros;
  for (const std::string& path : options.macros) macros.read(io::read_text(path)->text);
  std::vector<io::ClaimFile> files;
  files.reserve(options.files.size());
  for (const std::string& path : options.files)
    files.push_back(io::read_claims(io::read_text(path), io::read_text, macros));
  if (!files.empty()) return files;
  const auto statement = formula::Source::standalone(
      options.latex ? "--latex" : "--claim", options.latex.value_or(options.claim.value_or("")));
  return {
      io::single_claim({statement, formula::Source::standalone("--for", options.range.value_or("")),
                        options.latex.has_value(), options.given.definitions},
                       macros)};
}

check::Report decide_all(const VerifyOptions& options) {
  ProgressBar bar;
  const check::Selection selection{options.only, options.jobs, bar.counter()};
  return is_for_the_paper(options) ? check::verify_paper(selection)
                                   : check::verify_files(read_input(options), selection);
}

std::string formatted(const check::Report& report, const VerifyOptions& options) {
  const std::string& format = options.output.format;
  if (format == "json") return json_report(report);
  if (format == "junit") return junit_report(report);
  if (format == "markdown") return markdown_report(report);
  if (format == "latex") return latex_report(report);
  if (format != "html")
    return text_report(report, {options.verbose, options.output.wants_colour()});
  return html_report(report, is_for_the_paper(options) && options.only.empty()
                                 ? check::convergence_of_examples(options.jobs)
                                 : std::vector<solver::Chart>());
}

}  // namespace

Status run_verify(const VerifyOptions& options) {
  if (!options.claim && !options.latex && (options.range || !options.given.definitions.empty()))
    throw InputError("--for and --define need --claim or --latex");
  std::vector<std::string> inputs = options.files;
  inputs.insert(inputs.end(), options.macros.begin(), options.macros.end());
  options.output.check(inputs);
  check::Report report = decide_all(options);
  report.require_proof = options.require_proof;
  options.output.write(formatted(report, options));
  const check::Tally total = check::tally(report);
  if (total.surprises > 0) return Status::not_as_expected;
  return total.unanswered > 0 ? Status::no_answer : Status::done;
}

}  // namespace petrov::cli
