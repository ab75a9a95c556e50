#pragma once

#include <exception>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "proof/kernel/cell.hpp"
#include "proof/kernel/symbols.hpp"

namespace petrov::proof {

/// The cell has new variables, so what was computed in the old ones must be computed again.
struct Restart : std::exception {};

/// The parameter values about which a proof says nothing, because a side may be undefined there.
struct Exceptions {
  std::set<std::string> conditions;
  /// f > bound, for integrals to converge.
  std::map<RationalFunction, Rational> lower_bounds;
};

/// What one calculation may assume: that the indices lie in a cell. A question whose answer varies
/// on the cell narrows it to a part where it does not, and the rest is set aside for later.
class Context {
 public:
  Context(const Symbols& symbols, Cell cell, Exceptions& exceptions)
      : symbols_(symbols), cell_(std::move(cell)), exceptions_(exceptions) {}

  [[nodiscard]] const Symbols& symbols() const { return symbols_; }
  [[nodiscard]] const Cell& cell() const { return cell_; }
  [[nodiscard]] const std::vector<Cell>& set_aside() const { return set_aside_; }
  Exceptions& exceptions() { return exceptions_; }

  bool nonnegative(const Affine& form);
  bool positive(const Affine& form) { return !nonnegative(-form); }

  /// The form of something that must be an integer, such as a degree; otherwise throws.
  [[nodiscard]] Affine integer(const RationalFunction& value, const std::string& role) const;

  /// Ensures that at no point of the cell is `f` zero for all x and parameters; otherwise throws.
  void require_nonzero(const RationalFunction& f);

  /// A polynomial in x that the calculation took to be nonzero, or positive. It must be checked
  /// before x is given a value, since it may have cancelled.
  struct Assumption {
    RationalFunction polynomial;
    bool positive;
  };
  std::vector<Assumption> assumptions_on_x;

 private:
  void narrow(Cell::Parts parts);
  void exclude_roots(const RationalFunction& polynomial);
  [[nodiscard]] bool has_one_sign(RationalFunction polynomial) const;

  const Symbols& symbols_;
  Cell cell_;
  Exceptions& exceptions_;
  std::vector<Cell> set_aside_;
};

}  // namespace petrov::proof
