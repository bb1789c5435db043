#pragma once

#include <algorithm>
#include <chrono>
#include <utility>
#include <wend/wend.hpp>

namespace cli {

/// A budget whose time runs from now, and is shared by all the steps of one query.
class Deadline {
 public:
  explicit Deadline(wend::Budget whole) : whole_{std::move(whole)} {}

  /// In seconds.
  [[nodiscard]] double spent() const {
    return std::chrono::duration<double>{std::chrono::steady_clock::now() - began_}.count();
  }

  /// The budget for a step that may take this share of the time that is left.
  [[nodiscard]] wend::Budget share(double part) const {
    wend::Budget budget = whole_;
    if (budget.seconds) budget.seconds = part * std::max(*budget.seconds - spent(), 0.0);
    return budget;
  }

 private:
  wend::Budget whole_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
};

}  // namespace cli
