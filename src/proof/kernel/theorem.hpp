// The only code that can declare a statement proved. docs/trust.md gives the argument.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formula/statement.hpp"
#include "proof/kernel/context.hpp"

namespace petrov::proof {

/// A part of the range on which the statement was not proved.
struct OpenCell {
  Cell cell;
  /// What the zero test left. Empty if the calculation did not get that far.
  std::vector<RationalFunction> residual;
  std::string reason;
  bool reached_work_limit = false;
};

struct Attempt;

/// Evidence that a statement holds on its whole range, outside the exceptions.
class Theorem {
 public:
  [[nodiscard]] const Exceptions& exceptions() const { return exceptions_; }

 private:
  explicit Theorem(Exceptions exceptions) : exceptions_(std::move(exceptions)) {}
  friend Attempt prove(const formula::Statement& statement, const Symbols& symbols);

  Exceptions exceptions_;
};

/// A theorem, or else the cells that are open.
struct Attempt {
  std::optional<Theorem> theorem;
  std::vector<OpenCell> open;
};

/// Works within the allowance of `symbols`, which must name the statement's indices and parameters.
/// Throws InputError for an empty range, and WorkLimit for one too intricate to divide into cells.
Attempt prove(const formula::Statement& statement, const Symbols& symbols);

}  // namespace petrov::proof
