#include "verify_command.hpp"

#include "check/run.hpp"
#include "report/formats.hpp"

namespace petrov::cli {
namespace {

check::Report decide_all(const VerifyOptions& options) {
  ProgressBar bar;
  const check::Selection selection{options.only, options.jobs, bar.counter()};
  if (options.claim) return check::verify_statement(*options.claim, options.range, selection);
  return options.files.empty() ? check::verify_paper(selection)
                               : check::verify_files(options.files, selection);
}

std::string formatted(const check::Report& report, const VerifyOptions& options) {
  const std::string& format = options.output.format;
  if (format == "json") return json_report(report);
  if (format == "junit") return junit_report(report);
  if (format == "markdown") return markdown_report(report);
  return text_report(report, {options.verbose, options.output.wants_colour()});
}

}  // namespace

Status run_verify(const VerifyOptions& options) {
  options.output.check(options.files);
  check::Report report = decide_all(options);
  report.require_proof = options.require_proof;
  options.output.write(formatted(report, options));
  const check::Tally total = check::tally(report);
  if (total.surprises > 0) return Status::not_as_expected;
  return total.unanswered > 0 ? Status::no_answer : Status::done;
}

}  // namespace petrov::cli
