#pragma once

#include <chrono>
#include <utility>

#include "wend/core/budget.hpp"
#include "wend/core/detail/extremes.hpp"

namespace wend::detail {

/// A budget whose time runs from now, and is shared by all the stages of one query.
class Deadline {
 public:
  explicit Deadline(Budget whole) : whole_{std::move(whole)} {}

  [[nodiscard]] double seconds_spent() const {
    return std::chrono::duration<double>{std::chrono::steady_clock::now() - began_}.count();
  }

  /// The budget for a stage that may take this share of the time that is left.
  [[nodiscard]] Budget share(double part) const {
    Budget budget = whole_;
    if (budget.seconds) budget.seconds = part * max_of(*budget.seconds - seconds_spent(), 0.0);
    return budget;
  }

  /// The time that is left and the stop token, with no other limit.
  [[nodiscard]] Budget time_left() const { return {.seconds = share(1).seconds, .stop = whole_.stop}; }

 private:
  Budget whole_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
};

}  // namespace wend::detail
