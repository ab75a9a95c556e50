#include "proof/kernel/theorem.hpp"

#include <algorithm>

#include "proof/kernel/evaluate.hpp"
#include "proof/kernel/residual.hpp"

namespace petrov::proof {
namespace {

/// Powers of 1 - x and 1 + x are taken on (-1,1). If other bases are not positive there, a proof
/// would be about no x at all.
void require_some_x(const Context& context) {
  const Symbols& symbols = context.symbols();
  std::vector<RationalFunction> bases;
  for (const auto& [polynomial, positive] : context.assumptions_on_x) {
    if (positive) bases.push_back(polynomial);
  }
  const auto is_distance = [&](const RationalFunction& base) {
    return base == symbols.distance_to(1) || base == symbols.distance_to(-1);
  };
  if (std::ranges::none_of(bases, is_distance)) return;
  for (long j = 0; j < 63; ++j) {
    const RationalFunction x = symbols.constant({j % 2 == 0 ? j / 2 : -(j + 1) / 2, 32});
    const auto may_be_positive = [&](const RationalFunction& base) {
      return (base.numerator() * base.denominator())
                 .substitute(symbols.x_variable(), x)
                 .constant()
                 .value_or(1) > 0;
    };
    if (std::ranges::all_of(bases, may_be_positive)) return;
  }
  throw Unsupported("no x in (-1,1) was found at which the bases of all its powers are positive");
}

/// Invariant: every point of the range is proved, or lies in a pending or an open cell.
class Prover {
 public:
  Prover(const formula::Statement& statement, const Symbols& symbols)
      : equation_(statement.equation),
        symbols_(symbols),
        pending_(cells_of(statement.range, symbols)) {
    if (pending_.empty())
      statement.range.place.fail("no integers lie in this range", "check its bounds");
  }

  void run() {
    while (!pending_.empty() || (open.empty() && !finite_.empty())) {
      if (pending_.empty()) {
        take_slice();
        continue;
      }
      const Cell cell = std::move(pending_.back());
      pending_.pop_back();
      examine(cell);
    }
    for (Finite& rest : finite_) open.push_back(std::move(rest.failure));
  }

  Exceptions exceptions;
  std::vector<OpenCell> open;

 private:
  /// A cell that failed as a whole, but has only finitely many slices along one variable.
  struct Finite {
    OpenCell failure;
    std::size_t variable;
  };

  void examine(const Cell& cell) {
    Context context(symbols_, cell, exceptions);
    try {
      symbols_.charge(2e4);
      const Value difference =
          evaluate(context, equation_.left) - evaluate(context, equation_.right);
      require_some_x(context);
      std::vector<RationalFunction> left_over = residual(context, difference);
      if (!left_over.empty()) {
        fail(cell,
             {context.cell(), std::move(left_over), "its sides do not reduce to the same form"});
      }
    } catch (const Restart&) {
      pending_.push_back(context.cell());
    } catch (const WorkLimit& limit) {
      fail(cell, {context.cell(), {}, limit.what(), true});
    } catch (const NoAnswer& obstacle) {
      fail(cell, {context.cell(), {}, obstacle.what()});
    }
    pending_.insert(pending_.end(), context.set_aside().begin(), context.set_aside().end());
  }

  void fail(const Cell& before, OpenCell failure) {
    for (std::size_t v = 0; v < before.box.size(); ++v) {
      if (!before.box[v].is_point() && failure.cell.box[v].high) {
        finite_.push_back({std::move(failure), v});
        return;
      }
    }
    open.push_back(std::move(failure));
  }

  void take_slice() {
    Cell& cell = finite_.back().failure.cell;
    const std::size_t v = finite_.back().variable;
    if (cell.box[v].is_point()) {
      pending_.push_back(std::move(cell));
      finite_.pop_back();
      return;
    }
    Cell::Parts parts = cell.cut(v, cell.box[v].low + 1);
    pending_.push_back(std::move(parts.lower));
    cell = std::move(parts.upper);
  }

  const formula::Equation& equation_;
  const Symbols& symbols_;
  std::vector<Cell> pending_;
  std::vector<Finite> finite_;
};

}  // namespace

Attempt prove(const formula::Statement& statement, const Symbols& symbols) {
  Prover prover(statement, symbols);
  prover.run();
  if (!prover.open.empty()) return {std::nullopt, std::move(prover.open)};
  return {Theorem(std::move(prover.exceptions)), {}};
}

}  // namespace petrov::proof
