#pragma once

#include <atomic>
#include <concepts>
#include <memory>

namespace wend::detail {

/// A value that is computed when it is first asked for, on any number of threads at once. A copy starts without it.
template <std::movable T>
class Lazy {
 public:
  Lazy() = default;
  Lazy(const Lazy&) {}
  Lazy& operator=(const Lazy& other) {
    if (this != &other) reset();
    return *this;
  }
  Lazy(Lazy&& other) noexcept : value_{other.value_.exchange(nullptr)} {}
  Lazy& operator=(Lazy&& other) noexcept {
    delete value_.exchange(other.value_.exchange(nullptr));
    return *this;
  }
  ~Lazy() { reset(); }

  template <std::invocable Make>
  [[nodiscard]] const T& get(const Make& make) const {
    const T* const known = value_.load(std::memory_order_acquire);
    return known != nullptr ? *known : keep(make);
  }

  [[nodiscard]] bool is_made() const { return value_.load(std::memory_order_relaxed) != nullptr; }

  /// No other thread may be using it.
  void reset() {
    if (is_made()) delete value_.exchange(nullptr);
  }

 private:
  /// If several threads compute it at once, all of them take that of the first to finish.
  template <std::invocable Make>
  [[gnu::noinline]] const T& keep(const Make& make) const {
    auto made = std::make_unique<const T>(make());
    const T* first = nullptr;
    return value_.compare_exchange_strong(first, made.get()) ? *made.release() : *first;
  }

  mutable std::atomic<const T*> value_{nullptr};
};

}  // namespace wend::detail
