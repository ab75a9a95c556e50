// The options of every command. Only this file sees CLI11.
#include "command_line.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <csignal>
#include <iostream>
#include <new>

#include "formula/source.hpp"
#include "petrov/error.hpp"
#include "solve_command.hpp"
#include "verify_command.hpp"

namespace petrov::cli {
namespace {

void add_output_options(CLI::App& command, Output& output,
                        const std::vector<std::string>& formats) {
  command.add_option("--format", output.format, "The form of the result (default text)")
      ->check(CLI::IsMember(formats));
  command.add_option("-o,--output", output.path, "Write the result to this file")
      ->type_name("FILE");
}

CLI::App* add_verify(CLI::App& app, VerifyOptions& options) {
  CLI::App* command = app.add_subcommand(
      "verify", "Prove or refute formulas; with no input, those of the bundled paper");
  auto* files = command->add_option("files", options.files, "Claim files; - is standard input")
                    ->type_name("FILE");
  auto* claim =
      command->add_option("--claim", options.claim, "One formula, left = right")->excludes(files);
  command->add_option("--for", options.range, "Its integer indices, as in 'k >= 0'")
      ->type_name("RANGE")
      ->needs(claim);
  command->add_option("--only", options.only, "Only the claims whose id matches; may be repeated")
      ->type_name("GLOB")
      ->allow_extra_args(false);
  command->add_flag("--require-proof", options.require_proof,
                    "Exit 3 if a claim is checked but not proved");
  command->add_flag("-v,--verbose", options.verbose, "Show every claim");
  command->add_option("-j,--jobs", options.jobs, "Threads (default: one for each core)")
      ->check(CLI::Range(1, 1024));
  add_output_options(*command, options.output, {"text", "json", "junit", "markdown"});
  command->footer(
      "Example:\n  petrov verify --claim 'inner(L(k,x), L(k,x)) = 2/(2*k+1)' --for 'k >= 0'");
  return command;
}

CLI::App* add_solve(CLI::App& app, SolveCommand& options) {
  CLI::App* command = app.add_subcommand("solve", "Solve a linear boundary value problem");
  command
      ->add_option("file", options.file, "A problem file or a saved solution; - is standard input")
      ->type_name("FILE")
      ->required();
  command
      ->add_option("--degree", options.degree,
                   "Give the Petrov-Galerkin polynomial of this degree in place of u")
      ->type_name("N");
  command
      ->add_option("--digits", options.digits,
                   "Correct digits, relative to the largest value (default 30)")
      ->type_name("D");
  command
      ->add_option("--arithmetic", options.arithmetic, "Balls (the default), fractions or doubles")
      ->check(CLI::IsMember({"multi", "exact", "double"}));
  command->add_option("--at", options.at, "Points, as in --at=0,1/2,-0.25")
      ->type_name("LIST")
      ->allow_extra_args(false);
  command->add_option("--grid", options.grid, "Equally spaced points (default 11)")
      ->type_name("M")
      ->check(CLI::Range(2, 1000001));
  command->add_option("--set", options.settings, "Change an entry of [define]; may be repeated")
      ->type_name("NAME=VALUE")
      ->allow_extra_args(false);
  command->add_option("--derivative", options.derivative, "Print this derivative of u")
      ->type_name("Q");
  command->add_option("--save", options.save, "Save the solution, to evaluate it again later")
      ->type_name("FILE");
  command->add_flag("--estimate", options.estimate,
                    "Accept an estimated error where there is no certificate");
  command->add_flag("--coefficients", options.coefficients,
                    "Also print the polynomial's coefficients");
  add_output_options(*command, options.output, {"text", "json", "csv"});
  command->footer(
      "Example:\n  petrov solve data/problems/example-2.toml --digits 50 --set m=1 --at=0,1/2");
  return command;
}

/// What the user may have meant by a word that no command or option has as its name.
std::string suggestion(const CLI::App& app) {
  const CLI::App* command = app.get_subcommands().empty() ? &app : app.get_subcommands().front();
  const std::vector<std::string> strays = app.remaining(true);
  if (strays.empty())
    return "see 'petrov " + (command == &app ? "" : command->get_name() + " ") + "--help'";
  std::vector<std::string> known;
  for (const CLI::App* child : command->get_subcommands({})) known.push_back(child->get_name());
  for (const CLI::Option* option : command->get_options()) {
    for (const std::string& name : option->get_lnames()) known.push_back("--" + name);
  }
  return formula::suggest(strays[0].substr(0, strays[0].find('=')), known);
}

Status parse_and_run(int argc, const char* const* argv) {
  CLI::App app("Verifies the formulas and results of Jacobi spectral methods.", "petrov");
  app.set_version_flag("--version", "petrov " PETROV_VERSION);
  app.require_subcommand(0, 1);
  app.footer("Example:\n  petrov verify --only 'theorem-3-*' --verbose");
  VerifyOptions verify_options;
  const CLI::App* verify = add_verify(app, verify_options);
  SolveCommand solve_options;
  const CLI::App* solve = add_solve(app, solve_options);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return Status::done;
  } catch (const CLI::ParseError& fault) {
    formula::Place{}.fail(fault.what(), suggestion(app));
  }
  if (verify->parsed()) return run_verify(verify_options);
  if (solve->parsed()) return run_solve(solve_options);
  std::cerr << app.help();
  return Status::bad_input;
}

}  // namespace

int run(int argc, const char* const* argv) {
  // A write beyond the file size limit is then an error that can be reported.
  std::signal(SIGXFSZ, SIG_IGN);
  const auto report = [](const char* message, Status status) {
    std::cerr << "petrov: " << message << '\n';
    return static_cast<int>(status);
  };
  try {
    return static_cast<int>(parse_and_run(argc, argv));
  } catch (const InputError& fault) {
    return report(fault.what(), Status::bad_input);
  } catch (const std::bad_alloc&) {
    return report("out of memory", Status::no_answer);
  } catch (const std::exception& fault) {
    return report(fault.what(), Status::no_answer);
  }
}

}  // namespace petrov::cli
