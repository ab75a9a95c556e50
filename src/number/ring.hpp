#pragma once

#include <string>
#include <utility>
#include <vector>

#include "number/failure.hpp"
#include "number/flint.hpp"

namespace petrov {

/// The named variables of a family of rational functions, and a meter on the work done with them.
/// It must outlive those functions, and serves one thread at a time.
class Ring {
 public:
  /// Work is counted in operations on machine words, so that no result depends on a clock.
  static constexpr double default_allowance = 1e9;

  explicit Ring(std::vector<std::string> names) : names_(std::move(names)) {
    fmpz_mpoly_ctx_init(&context_, size(), ORD_LEX);
  }
  Ring(const Ring&) = delete;
  Ring& operator=(const Ring&) = delete;
  ~Ring() { fmpz_mpoly_ctx_clear(&context_); }

  [[nodiscard]] long size() const { return std::ssize(names_); }
  [[nodiscard]] const std::string& name(long variable) const { return names_[variable]; }
  [[nodiscard]] const fmpz_mpoly_ctx_struct* raw() const { return &context_; }

  /// Replaces what is left of the allowance.
  void allow(double work) const { allowance_ = work; }
  [[nodiscard]] double allowance() const { return allowance_; }
  /// To be called before the work is done. Throws WorkLimit if the allowance does not cover it.
  void charge(double work) const {
    if (work > allowance_) throw WorkLimit();
    allowance_ -= work;
  }

 private:
  std::vector<std::string> names_;
  fmpz_mpoly_ctx_struct context_;
  mutable double allowance_ = default_allowance;
};

}  // namespace petrov
