// The options of every command. Only this file sees CLI11.
#include "command_line.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <csignal>
#include <iostream>
#include <new>

#include "compare_command.hpp"
#include "derive_command.hpp"
#include "generate_command.hpp"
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

void add_jobs(CLI::App& command, unsigned& jobs) {
  command.add_option("-j,--jobs", jobs, "Threads (default: one for each core)")
      ->check(CLI::Range(1, 1024).description(""))
      ->type_name("N");
}

/// An option whose text the library reads, as it would that of a suite file.
void add_text(CLI::App& command, formula::Options& options, const std::string& name,
              const std::string& type, const std::string& help, bool positional = false) {
  const auto store = [&options, name](const std::string& text) {
    options.values.insert_or_assign(name, formula::Source::standalone("--" + name, text));
  };
  command.add_option_function<std::string>((positional ? name + ",--" : "--") + name, store, help)
      ->type_name(type);
}

constexpr const char* definition_help =
    "A definition, as in 'phi(k) = L(k,x) - L(k+2,x)'; may be repeated";

void add_list(CLI::App& command, formula::Options& options, const std::string& name,
              void (formula::Options::*add)(const std::string&), const std::string& help) {
  const auto store = [&options, add](const std::vector<std::string>& texts) {
    for (const std::string& text : texts) (options.*add)(text);
  };
  command.add_option_function<std::vector<std::string>>(name, store, help)
      ->type_name("NAME=VALUE")
      ->allow_extra_args(false);
}

void add_settings(CLI::App& command, formula::Options& options, bool with_definitions) {
  if (with_definitions)
    add_list(command, options, "--define", &formula::Options::add_definition, definition_help);
  add_list(command, options, "--set", &formula::Options::add_setting,
           "The value of a parameter; may be repeated");
}

void add_matrix_options(CLI::App& command, formula::Options& options) {
  add_text(command, options, "order", "N", "The paper's bases for this order");
  add_text(command, options, "derivative", "Q", "The operator is this derivative");
  add_text(command, options, "operator", "FORMULA", "Any other operator, as in \"x^2*u'' + a*u\"");
  add_text(command, options, "trial", "FORMULA",
           "Your own trial function k, as in 'L(k,x) - L(k+2,x)'");
  add_text(command, options, "test", "FORMULA", "Its test function k (default: the same)");
  add_text(command, options, "weight", "FORMULA", "The weight of the integral (default 1)");
  add_settings(command, options, true);
}

void add_point_options(CLI::App& command, formula::Options& options) {
  add_text(command, options, "at", "LIST", "Points, as in --at=0,1/2,-0.25");
  add_text(command, options, "grid", "M", "Equally spaced points");
}

CLI::App* add_verify(CLI::App& app, VerifyOptions& options) {
  CLI::App* command = app.add_subcommand(
      "verify", "Prove or refute formulas; with no input, those of the bundled paper");
  auto* files = command->add_option("files", options.files, "Claim files; - is standard input")
                    ->type_name("FILE");
  auto* claim =
      command->add_option("--claim", options.claim, "One formula, left = right")->excludes(files);
  command->add_option("--latex", options.latex, "The same in LaTeX, as a paper's source has it")
      ->excludes(files)
      ->excludes(claim);
  command->add_option("--for", options.range, "Its integer indices, as in 'k >= 0'")
      ->type_name("RANGE");
  add_list(*command, options.given, "--define", &formula::Options::add_definition, definition_help);
  command
      ->add_option("--macros", options.macros,
                   "A .tex file with the author's macros; may be repeated")
      ->type_name("FILE")
      ->allow_extra_args(false);
  command->add_option("--only", options.only, "Only the claims whose id matches; may be repeated")
      ->type_name("GLOB")
      ->allow_extra_args(false);
  command->add_flag("--require-proof", options.require_proof,
                    "Exit 3 if a claim is checked but not proved");
  command->add_flag("-v,--verbose", options.verbose, "Show every claim");
  add_jobs(*command, options.jobs);
  add_output_options(*command, options.output,
                     {"text", "json", "junit", "markdown", "html", "latex"});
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
  command->add_option("--plot", options.plot, "Draw the solution, its coefficients and its error")
      ->type_name("FILE.svg");
  command->add_flag("--estimate", options.estimate,
                    "Accept an estimated error where there is no certificate");
  command->add_flag("--coefficients", options.coefficients,
                    "Also print the polynomial's coefficients");
  add_output_options(*command, options.output, {"text", "json", "csv"});
  command->footer(
      "Example:\n  petrov solve data/problems/example-2.toml --digits 50 --set m=1 --at=0,1/2");
  return command;
}

CLI::App* add_derive(CLI::App& app, DeriveCommand& options) {
  CLI::App* command =
      app.add_subcommand("derive", "Closed forms of a matrix's entries, proved for all k");
  add_matrix_options(*command, options.options);
  add_jobs(*command, options.jobs);
  add_output_options(*command, options.output,
                     {"text", "json", "latex", "claims", "cpp", "python", "julia", "matlab"});
  command->footer(
      "Example:\n  petrov derive --order 7 --format python\n  petrov derive --trial 'L(k,x) - "
      "L(k+2,x)' --operator \"x^2*u - u''\"");
  return command;
}

void add_data_kinds(CLI::App& generate, GenerateCommand& target) {
  formula::Options& options = target.options;
  const auto add_kind = [&](const std::string& kind, const std::string& help,
                            const std::string& example,
                            const std::function<void(CLI::App&)>& add_own) {
    CLI::App& command = *generate.add_subcommand(kind, help);
    add_own(command);
    add_text(command, options, "arithmetic", "double|exact|multi",
             "Correctly rounded doubles (the default), fractions, or decimals");
    add_text(command, options, "digits", "D", "Decimals of so many correct digits");
    add_text(command, options, "format", "csv|json|mtx|npy|cpp",
             "By default as the file's name says, or else csv");
    command.add_option("-o,--output", target.output.path, "Write the data to this file")
        ->type_name("FILE");
    command.footer("Example:\n  petrov generate " + kind + " " + example);
    command.callback([&target, kind] { target.kind = kind; });
  };
  add_kind("matrix", "The leading block of a matrix", "--order 3 --derivative 0 --size 8",
           [&](CLI::App& command) {
             add_matrix_options(command, options);
             add_text(command, options, "size", "M", "The number of rows and columns");
           });
  add_kind("lifting", "The lifting: a column for each boundary datum",
           "--order 5 --arithmetic exact", [&](CLI::App& command) {
             add_text(command, options, "order", "N", "The order of the equation");
             add_text(command, options, "derivative", "Q",
                      "This derivative in the test family, in place of powers of x");
           });
  add_kind("rhs", "A problem's right side in the test family, after the lifting",
           "data/problems/example-3.toml --degree 16", [&](CLI::App& command) {
             add_text(command, options, "problem", "FILE", "A problem file", true);
             add_text(command, options, "degree", "N", "The degree of the polynomial");
             add_settings(command, options, false);
           });
  add_kind("gauss", "A Gauss rule for the weight (1-x)^alpha (1+x)^beta",
           "--size 16 --alpha 1 --beta 2 --digits 40", [&](CLI::App& command) {
             add_text(command, options, "size", "M", "The number of nodes");
             add_text(command, options, "alpha", "A", "Default 0");
             add_text(command, options, "beta", "B", "Default 0");
           });
  add_kind("values", "Values of polynomials, or of any formula in k and x",
           "--function 'R(k,1,2,x)' --size 6 --at=0,1/2", [&](CLI::App& command) {
             add_text(command, options, "function", "FORMULA", "In k and x");
             add_text(command, options, "size", "M", "k runs from 0 to M - 1");
             add_point_options(command, options);
             add_settings(command, options, true);
           });
  add_kind("solution", "Values of a problem's certified solution",
           "data/problems/example-1.toml --grid 21", [&](CLI::App& command) {
             add_text(command, options, "problem", "FILE", "A problem file", true);
             add_text(command, options, "degree", "N",
                      "The Petrov-Galerkin polynomial of this degree in place of u");
             add_text(command, options, "derivative", "Q", "This derivative of u");
             add_point_options(command, options);
             add_settings(command, options, false);
           });
}

CLI::App* add_suite(CLI::App& generate, SuiteCommand& options) {
  CLI::App* command = generate.add_subcommand(
      "suite", "All files of a suite, with a manifest; it resumes where it was stopped");
  command->add_option("file", options.file, "A suite file")->type_name("FILE")->required();
  command->add_option("-o,--output", options.folder, "The folder for the files")
      ->type_name("FOLDER")
      ->required();
  command->add_option("--shard", options.shard, "Make only part I of N, counted from 1")
      ->type_name("I/N");
  command->add_option("--format", options.format, "The form of the summary (default text)")
      ->check(CLI::IsMember({"text", "json"}));
  add_jobs(*command, options.jobs);
  command->footer("Example:\n  petrov generate suite data/regression/suite.toml -o corpus");
  return command;
}

CLI::App* add_compare(CLI::App& app, CompareCommand& options) {
  CLI::App* command =
      app.add_subcommand("compare", "Check another code's matrix or solution against the true one");
  command
      ->add_option("file", options.file,
                   "Text, CSV, Matrix Market, .npy or JSON; - is standard input")
      ->type_name("FILE")
      ->required();
  add_matrix_options(*command, options.options);
  add_text(*command, options.options, "size", "M", "The number of rows that the file must have");
  add_text(*command, options.options, "columns", "M",
           "That of its columns, if the block is not square");
  add_text(*command, options.options, "problem", "FILE",
           "The numbers are points and values of this problem's solution");
  add_text(*command, options.options, "degree", "N",
           "Or of its Petrov-Galerkin polynomial of this degree");
  add_point_options(*command, options.options);
  auto* ulps = command->add_option("--ulps", options.tolerance.ulps, "The tolerance (default 16)")
                   ->type_name("T");
  command->add_option("--digits", options.tolerance.digits, "A tolerance in correct digits instead")
      ->type_name("D")
      ->check(CLI::Range(1, 9000).description(""))
      ->excludes(ulps);
  command->add_flag("--normwise", options.tolerance.normwise,
                    "Measure each entry against the largest of its row and column");
  add_output_options(*command, options.output, {"text", "json"});
  command->footer(
      "Example:\n  petrov compare data/regression/matrix-3-0.mtx --order 3 --derivative 0");
  return command;
}

/// What the user may have meant by a word that no command or option has as its name.
std::string suggestion(const CLI::App& app) {
  const CLI::App* command = &app;
  std::string words = "petrov";
  while (!command->get_subcommands().empty()) {
    command = command->get_subcommands().front();
    words += " " + command->get_name();
  }
  const std::vector<std::string> strays = app.remaining(true);
  if (strays.empty()) return "see '" + words + " --help'";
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
  DeriveCommand derive_options;
  const CLI::App* derive = add_derive(app, derive_options);
  CLI::App* generate = app.add_subcommand("generate", "Regression data for another code's tests");
  generate->require_subcommand(0, 1);
  generate->footer(
      "Example:\n  petrov generate matrix --order 3 --derivative 0 --size 8 -o mass.npy");
  GenerateCommand generate_options;
  add_data_kinds(*generate, generate_options);
  SuiteCommand suite_options;
  const CLI::App* suite = add_suite(*generate, suite_options);
  CompareCommand compare_options;
  const CLI::App* compare = add_compare(app, compare_options);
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
  if (derive->parsed()) return run_derive(derive_options);
  if (suite->parsed()) return run_suite(suite_options);
  if (!generate_options.kind.empty()) return run_generate(generate_options);
  if (compare->parsed()) return run_compare(compare_options);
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
