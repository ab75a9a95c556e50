#include "output.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "io/text_file.hpp"
#include "petrov/error.hpp"

namespace petrov::cli {
namespace {

constexpr std::size_t bar_width = 30;

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool is_terminal(int descriptor) {
  return isatty(descriptor) != 0 && environment("TERM") != "dumb";
}

}  // namespace

void Output::check(const std::vector<std::string>& inputs) const {
  if (path == "-") return;
  const auto fail = [this](const std::string& cause) {
    throw InputError(formula::printable(path) + ": " + cause);
  };
  std::error_code absent;
  const std::filesystem::path folder = std::filesystem::path(path).parent_path();
  if (path.empty()) throw InputError("-o needs the name of a file");
  if (std::filesystem::is_directory(path, absent)) fail("this is a folder, not a file");
  if (!folder.empty() && !std::filesystem::is_directory(folder, absent))
    fail("its folder does not exist");
  for (const std::string& input : inputs) {
    if (std::filesystem::equivalent(input == "-" ? "/dev/stdin" : input, path, absent)) {
      fail("this is an input, and the result would replace it");
    }
  }
}

bool Output::wants_colour() const {
  return path == "-" && is_terminal(STDOUT_FILENO) && environment("NO_COLOR").empty();
}

void Output::write(const std::string& result) const {
  if (path != "-") return io::write_file(path, result);
  if (std::fwrite(result.data(), 1, result.size(), stdout) != result.size() ||
      std::fflush(stdout) != 0) {
    throw InputError("standard output cannot be written: " +
                     std::generic_category().message(errno));
  }
}

ProgressBar::ProgressBar()
    : next_update_(std::chrono::steady_clock::now() + std::chrono::milliseconds(300)),
      enabled_(is_terminal(STDERR_FILENO)) {}

ProgressBar::~ProgressBar() {
  if (visible_) std::fputs("\r\033[K", stderr);
}

Progress ProgressBar::counter() {
  return [this](std::size_t done, std::size_t total) {
    show(fmt::format("{} of {}", done, total),
         static_cast<double>(done) / static_cast<double>(total));
  };
}

void ProgressBar::show(const std::string& activity, double fraction) {
  const auto now = std::chrono::steady_clock::now();
  if (!enabled_ || now < next_update_) return;
  next_update_ = now + std::chrono::milliseconds(100);
  visible_ = true;
  const auto filled = static_cast<std::size_t>(std::clamp(fraction, 0.0, 1.0) * bar_width);
  std::fputs(
      fmt::format("\r[{:<{}}] {}\033[K", std::string(filled, '#'), bar_width, activity).c_str(),
      stderr);
}

}  // namespace petrov::cli
