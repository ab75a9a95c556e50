#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace petrov {

/// The base of every exception that petrov throws on purpose.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Bad input, a stated limit included. `what()` gives the place, the cause and often a suggestion.
class InputError : public Error {
 public:
  explicit InputError(const std::string& message, std::size_t line = 0, std::size_t column = 0)
      : Error(message), line_(line), column_(column) {}

  /// Counted from 1; 0 when the fault has no place in a text.
  [[nodiscard]] std::size_t line() const noexcept { return line_; }
  [[nodiscard]] std::size_t column() const noexcept { return column_; }

 private:
  std::size_t line_;
  std::size_t column_;
};

/// Valid input that petrov cannot answer. `what()` says why.
class NoAnswer : public Error {
 public:
  using Error::Error;
};

}  // namespace petrov
