#pragma once

#include <chrono>
#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>

#include "wend/core/budget.hpp"
#include "wend/core/detail/error.hpp"
#include "wend/core/detail/extremes.hpp"
#include "wend/core/result.hpp"

namespace wend::detail {

inline constexpr std::size_t unlimited = ~std::size_t{0};

/// Counts a planner's iterations and time against its `Budget`.
class BudgetMeter {
 public:
  BudgetMeter(const Budget& budget, std::size_t default_iterations, std::size_t default_nodes = 10'000'000)
      : max_iterations_{budget.iterations.value_or(budget.seconds ? unlimited : default_iterations)},
        max_nodes_{budget.nodes.value_or(default_nodes)},
        max_seconds_{budget.seconds.value_or(infinity)},
        good_enough_{budget.good_enough},
        stop_{budget.stop} {
    require(max_seconds_ >= 0, "budget: seconds", max_seconds_, "0 or more");
    require(good_enough_ >= 0, "budget: good_enough", good_enough_, "0 or more");
  }

  /// Whether another iteration may start. If so, it is counted.
  [[nodiscard]] bool allows(std::size_t nodes) {
    if (iterations_ >= max_iterations_ || !has_room(nodes) || interrupted()) return false;
    ++iterations_;
    return true;
  }

  [[nodiscard]] bool has_room(std::size_t nodes) const { return nodes < max_nodes_; }
  [[nodiscard]] bool satisfied_by(double cost) const { return cost <= good_enough_ && cost < infinity; }

  /// Whether time is up or a stop was requested. It is for loops within an iteration.
  [[nodiscard]] bool interrupted() {
    if (stop_.stop_requested()) return true;
    return max_seconds_ < infinity && out_of_time();
  }

  /// A meter for work that has iterations of its own. It shares only the deadline and the stop token.
  [[nodiscard]] BudgetMeter inner() const {
    BudgetMeter meter = *this;
    meter.iterations_ = 0;
    meter.max_iterations_ = unlimited;
    meter.max_nodes_ = unlimited;
    return meter;
  }

  /// A meter for one of several searches, each of which may take all the iterations, or at most so many.
  [[nodiscard]] BudgetMeter restarted(std::size_t most_iterations = unlimited) const {
    BudgetMeter meter = *this;
    meter.iterations_ = 0;
    meter.max_iterations_ = min_of(max_iterations_, most_iterations);
    return meter;
  }

  /// Counts the iterations of such a search.
  void count(std::size_t iterations) { iterations_ += iterations; }

  /// The budget of a planner that this one calls: the time that is left, and at most so many iterations.
  [[nodiscard]] Budget rest(std::optional<std::size_t> iterations = {}) const {
    Budget budget{.iterations = iterations, .stop = stop_};
    if (max_iterations_ != unlimited) budget.iterations = min_of(max_iterations_, iterations.value_or(unlimited));
    if (max_nodes_ != unlimited) budget.nodes = max_nodes_;
    if (max_seconds_ < infinity) budget.seconds = max_of(max_seconds_ - seconds(), 0.0);
    return budget;
  }

  /// Sets so much time aside for `overtime`.
  void reserve(double seconds) { reserved_ = seconds; }

  /// A meter for the last step, which turns the work done into a result. It has the reserved time, and a moment more
  /// even if the deadline has passed.
  [[nodiscard]] BudgetMeter overtime() const {
    BudgetMeter meter = inner();
    meter.max_seconds_ = max_of(max_seconds_, seconds()) + grace_seconds;
    meter.reserved_ = 0;
    return meter;
  }

  [[nodiscard]] std::size_t iterations() const { return iterations_; }
  [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - started_).count(); }

  /// The status of a query whose budget has ended.
  [[nodiscard]] Status reason() const { return stop_.stop_requested() ? Status::cancelled : Status::budget_exhausted; }

  [[nodiscard]] Stats stats(std::size_t nodes = 0, std::size_t closed = 0) const {
    return {.iterations = iterations_, .nodes = nodes, .closed = closed, .seconds = seconds()};
  }

 private:
  using Clock = std::chrono::steady_clock;

  static constexpr double grace_seconds = 0.02;   ///< Enough to extract a path, and too short for a person to notice.
  static constexpr double quick_seconds = 20e-6;  ///< A loop is quick if the clock is read again this soon.
  static constexpr int most_skipped_calls = 16;   ///< With it, reading the clock takes a few per cent of a quick loop.

  // Reading the clock costs as much as a step of grid search, so quick loops read it every few calls.
  bool out_of_time() {
    if (calls_to_skip_ > 0) {
      --calls_to_skip_;
      return false;
    }
    const double now = seconds();
    if (now >= max_seconds_ - reserved_) return true;
    stride_ = now - last_reading_ < quick_seconds ? min_of(stride_ + 1, most_skipped_calls) : 0;
    calls_to_skip_ = stride_;
    last_reading_ = now;
    return false;
  }

  std::size_t iterations_ = 0;
  std::size_t max_iterations_;
  std::size_t max_nodes_;
  double max_seconds_;
  double reserved_ = 0;
  double good_enough_;
  StopToken stop_;
  Clock::time_point started_ = Clock::now();
  double last_reading_ = 0;
  int stride_ = 0;
  int calls_to_skip_ = 0;
};

/// A solved result whose cost is its path's length.
template <std::semiregular P>
Result<P> solved(P path, const Stats& stats) {
  const double cost = path.length();
  return {.status = Status::solved, .path = std::move(path), .cost = cost, .stats = stats};
}

}  // namespace wend::detail
