#pragma once

#include <memory>
#include <vector>

#include "fast/buffer.hpp"

struct fftw_plan_s;

namespace petrov::fast {

/// Between values at the n points -cos((j + 1/2) pi / n) and coefficients in T_0, ..., T_(n-1), by
/// one real FFT of length n (Makhoul, 1980).
class CosineTransform {
 public:
  /// n is the first even number from `at_least` on with no prime factor above 7.
  explicit CosineTransform(long at_least);

  static long size_for(long at_least);
  [[nodiscard]] long size() const { return size_; }
  [[nodiscard]] double point(long j) const;
  /// sqrt(1 - point(j)^2)
  [[nodiscard]] double height(long j) const;

  void to_coefficients(const double* values, double* coefficients);
  /// The coefficients are zero from `count` on. The two arrays may be the same.
  void to_values(const double* coefficients, long count, double* values);

 private:
  struct Destroy {
    void operator()(fftw_plan_s* plan) const;
  };

  long size_;
  std::vector<double> sines_;  ///< sin(i pi / 2n) for i = 0, ..., n.
  Buffer<double> signal_;
  Buffer<double> spectrum_;
  std::unique_ptr<fftw_plan_s, Destroy> forward_;
  std::unique_ptr<fftw_plan_s, Destroy> backward_;
};

}  // namespace petrov::fast
