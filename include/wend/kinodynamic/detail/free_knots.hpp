#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "wend/kinodynamic/detail/problem.hpp"

namespace wend::detail {

/// Knots that move only in such a way that the straight lines between them stay free. So an optimiser needs no depth of
/// penetration, and never pulls a trajectory through a thin wall.
template <AnyKinodynamicProblem Problem>
class FreeKnots {
 public:
  using Dynamics = typename Problem::Dynamics;
  using State = typename Problem::State;
  using Knots = typename Problem::Knots;
  using PerPart = typename Problem::PerPart;

  static constexpr double reach = 2;  ///< In strides. Obstacles that are farther away are not seen.

  /// How near each part comes to the obstacles at a knot, and on the line to the next.
  struct Nearness {
    PerPart at_knot{};
    PerPart least{};
    PerPart share{};           ///< Of the line, where it comes nearest.
    bool was_blocked = false;  ///< Whether the line held back the last move.
  };

  explicit FreeKnots(const Problem& problem) : problem_{problem} {}

  [[nodiscard]] const Knots& all() const { return knots_; }
  [[nodiscard]] const Nearness& nearness(std::size_t knot) const { return nearness_[knot]; }

  void assign(Knots knots) {
    knots_ = std::move(knots);
    nearness_.assign(knots_.size(), {});
    for (std::size_t k = 0; k < knots_.size(); ++k) nearness_[k].at_knot = problem_.clearances(knots_[k].state, reach);
    for (std::size_t k = 0; k + 1 < knots_.size(); ++k) measure_line(k);
  }

  /// Moves to as many other knots. Where a line would be blocked, its ends go only part of the way.
  void move_to(Knots wanted) {
    constexpr double backtracking = 0.6;
    constexpr double least_share = 0.1;  // Below it, an end stays where it was.
    const Knots old = std::exchange(knots_, wanted);
    std::vector<double> shares(knots_.size(), 1);
    for (std::size_t k = 0; k < knots_.size(); ++k) nearness_[k] = {problem_.clearances(knots_[k].state, reach)};
    for (std::size_t k = 0; k + 1 < knots_.size();) {
      const double share = backtracking * max_of(shares[k], shares[k + 1]);
      if (measure_line(k) || share == 0) {
        ++k;
        continue;
      }
      nearness_[k].was_blocked = true;
      for (const std::size_t end : {k, k + 1}) {
        shares[end] = share < least_share ? 0 : min_of(shares[end], share);
        knots_[end].state = Dynamics::between(old[end].state, wanted[end].state, shares[end]);
        nearness_[end].at_knot = problem_.clearances(knots_[end].state, reach);
      }
      if (k > 0) --k;
    }
  }

  /// Mesh refinement: it halves the intervals that have grown long or were blocked, and merges those that have shrunk.
  void remesh() {
    constexpr double long_interval = 1.4;  // These are in coarse steps.
    constexpr double short_pair = 0.8;
    constexpr double least_to_halve = 0.3;
    constexpr std::size_t fewest_knots = 8;
    const double step = problem_.coarse_step;
    Knots knots;
    bool has_changed = false;
    for (std::size_t k = 0; k + 1 < knots_.size(); ++k) {
      auto knot = knots_[k];
      const auto& next = knots_[k + 1];
      const bool has_few = knots_.size() < fewest_knots;
      if (knot.seconds > (nearness_[k].was_blocked || has_few ? least_to_halve : long_interval) * step) {
        knot.seconds /= 2;
        knots.push_back(knot);
        knot.state = Dynamics::between(knot.state, next.state, 0.5);
        has_changed = true;
      } else if (knots_.size() > 2 * fewest_knots && knot.seconds + next.seconds < short_pair * step &&
                 can_drop(k + 1)) {
        knot.seconds += next.seconds;
        knot.control += (next.control - knot.control) * (next.seconds / knot.seconds);
        has_changed = true;
        ++k;
      }
      knots.push_back(knot);
    }
    knots.push_back(knots_.back());
    if (has_changed) assign(std::move(knots));
  }

 private:
  /// Returns whether the line from a knot is free.
  bool measure_line(std::size_t k) {
    bool is_free = true;
    const State change = Dynamics::difference(knots_[k].state, knots_[k + 1].state);
    problem_.for_each_part([&](const auto& part, std::size_t index) {
      ClosestApproach approach{part, knots_[k].state, change, reach * problem_.part_stride[index]};
      const auto [share, clearance] = approach.find(nearness_[k].at_knot[index], nearness_[k + 1].at_knot[index]);
      nearness_[k].share[index] = share;
      nearness_[k].least[index] = clearance;
      is_free = is_free && clearance > 0;
    });
    return is_free;
  }

  [[nodiscard]] bool can_drop(std::size_t k) const {
    return k + 1 < knots_.size() && !nearness_[k - 1].was_blocked && !nearness_[k].was_blocked &&
           problem_.is_free(knots_[k - 1].state, nearness_[k - 1].at_knot, knots_[k + 1].state,
                            nearness_[k + 1].at_knot);
  }

  const Problem& problem_;
  Knots knots_;
  std::vector<Nearness> nearness_;
};

}  // namespace wend::detail
