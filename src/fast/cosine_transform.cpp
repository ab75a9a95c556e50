#include "fast/cosine_transform.hpp"

#include <fftw3.h>

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numbers>

#include "petrov/error.hpp"

namespace petrov::fast {

long CosineTransform::size_for(long at_least) {
  for (long size = at_least + at_least % 2;; size += 2) {
    long rest = size;
    for (const long prime : {2, 3, 5, 7}) {
      while (rest % prime == 0) rest /= prime;
    }
    if (rest == 1) return size;
  }
}

CosineTransform::CosineTransform(long at_least)
    : size_(size_for(at_least)), sines_(size_ + 1), signal_(size_), spectrum_(size_ + 2) {
  const double step = std::numbers::pi / static_cast<double>(2 * size_);
  for (long i = 0; i <= size_ / 2; ++i) {
    const double angle = step * static_cast<double>(i);
    sines_[i] = std::sin(angle);
    sines_[size_ - i] = std::cos(angle);
  }
  // FFTW's own lock also covers a program that plans transforms of its own.
  static std::once_flag locked;
  std::call_once(locked, fftw_make_planner_thread_safe);
  // An estimated plan is the same in every run, and an unbuffered one never allocates.
  constexpr unsigned flags = FFTW_ESTIMATE | FFTW_NO_BUFFERING | FFTW_DESTROY_INPUT;
  auto* const spectrum = reinterpret_cast<fftw_complex*>(spectrum_.data());
  forward_.reset(fftw_plan_dft_r2c_1d(static_cast<int>(size_), signal_.data(), spectrum, flags));
  backward_.reset(fftw_plan_dft_c2r_1d(static_cast<int>(size_), spectrum, signal_.data(), flags));
  if (!forward_ || !backward_) throw NoAnswer("FFTW cannot plan a transform of this length");
}

void CosineTransform::Destroy::operator()(fftw_plan_s* plan) const { fftw_destroy_plan(plan); }

double CosineTransform::point(long j) const {
  const long i = 2 * j + 1 - size_;
  return i < 0 ? -sines_[-i] : sines_[i];
}

double CosineTransform::height(long j) const { return sines_[size_ - std::abs(2 * j + 1 - size_)]; }

// With V the FFT of the reordered values, n (c_k - i c_(n-k)) / 2 = exp(-i k pi / 2n) V_k.
void CosineTransform::to_coefficients(const double* values, double* coefficients) {
  const long n = size_;
  const double scale = 2 / static_cast<double>(n);
  double* const signal = signal_.data();
  for (long j = 0; j < n / 2; ++j) {
    signal[n / 2 - 1 - j] = scale * values[2 * j + 1];
    signal[n / 2 + j] = scale * values[2 * j];
  }
  fftw_execute(forward_.get());
  const double* const v = spectrum_.data();
  const double* const sines = sines_.data();
  coefficients[0] = v[0] / 2;
  for (long k = 1; k <= n / 2; ++k)
    coefficients[k] = sines[n - k] * v[2 * k] + sines[k] * v[2 * k + 1];
  for (long k = 1; k < n / 2; ++k)
    coefficients[n - k] = sines[k] * v[2 * k] - sines[n - k] * v[2 * k + 1];
}

void CosineTransform::to_values(const double* coefficients, long count, double* values) {
  const long n = size_;
  double* const v = spectrum_.data();
  const double* const sines = sines_.data();
  const long low = std::min(count, n / 2 + 1);
  for (long k = 1; k < low; ++k) {
    v[2 * k] = sines[n - k] * coefficients[k] / 2;
    v[2 * k + 1] = sines[k] * coefficients[k] / 2;
  }
  std::fill(v + 2 * low, v + n + 2, 0.0);
  v[0] = count > 0 ? coefficients[0] : 0;
  v[1] = 0;
  for (long k = n - count + 1; k <= n / 2; ++k) {
    v[2 * k] += sines[k] * coefficients[n - k] / 2;
    v[2 * k + 1] -= sines[n - k] * coefficients[n - k] / 2;
  }
  fftw_execute(backward_.get());
  const double* const signal = signal_.data();
  for (long j = 0; j < n / 2; ++j) {
    values[2 * j] = signal[n / 2 + j];
    values[2 * j + 1] = signal[n / 2 - 1 - j];
  }
}

}  // namespace petrov::fast
