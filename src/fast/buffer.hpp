#pragma once

#include <memory>
#include <new>

namespace petrov::fast {

/// Memory that is aligned for any vector. It is not initialized, so what is never used costs
/// nothing.
template <class T>
class Buffer {
 public:
  explicit Buffer(long count)
      : data_(static_cast<T*>(::operator new(count * sizeof(T), alignment))) {}

  [[nodiscard]] T* data() const { return data_.get(); }
  T& operator[](long i) const { return data_.get()[i]; }

 private:
  static constexpr std::align_val_t alignment{64};
  struct Release {
    void operator()(T* data) const { ::operator delete(data, alignment); }
  };

  std::unique_ptr<T, Release> data_;
};

}  // namespace petrov::fast
