#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "wend/navigation/detail/optimisation/knot_path.hpp"

namespace wend::detail::routing {

/// Applies a local change to a `KnotPath` only if it lowers the cost. A free leg is never replaced by a blocked one.
class KnotPathEditor {
 public:
  /// Being blocked costs `blocked_penalty`, in addition to the cost of the penetration depth.
  KnotPathEditor(const LegPlanner& leg_planner, KnotPath& knot_path, double blocked_penalty)
      : leg_planner_{leg_planner},
        model_{leg_planner.model()},
        knots_{knot_path.knots},
        legs_{knot_path.legs},
        blocked_penalty_{blocked_penalty} {}

  /// Replaces `count` knots, from `index` on, by up to two others, if that saves more than `least_gain` times the cost
  /// of a knot.
  bool replace(std::size_t index, std::size_t count, std::initializer_list<Knot> added, double least_gain) {
    const bool has_before = index > 0;
    const bool has_after = index + count < knots_.size();
    const std::size_t first = index - (has_before ? 1 : 0);
    const std::size_t after = index + count - (has_after ? 0 : 1);
    const std::span<const Leg> old{legs_.data() + first, after - first};

    Section fresh;
    if (has_before) fresh.add(knots_[first]);
    for (const Knot& knot : added) fresh.add(knot);
    if (has_after) fresh.add(knots_[index + count]);
    double bound = cost_of(old, first, after) - least_gain * model_.knot_cost();
    if ((has_before && has_after) || knots_[index].is_moving)
      bound += knot_costs({knots_.data() + index, count}) - knot_costs(added);

    if (!plan_legs(fresh, old, bound) || !is_safe(fresh, old) || cost_of(fresh.all(), first, after) >= bound)
      return false;
    if (model_.keeps_sides && !keeps_sides(fresh, first, after)) return false;
    splice(legs_, first, after - first, fresh.all());
    splice(knots_, index, count, added);
    return true;
  }

 private:
  /// In the costs of an ordinary knot: that of one at which the robot stops to turn in place.
  static constexpr double stop_cost = 8;
  /// The share of the penalty for being blocked that one leg bears, since a moved knot has two.
  static constexpr double penalty_share = 0.5;
  /// In half widths: how deep a blocked leg may go. Its centre line then stays on its own side of a wall.
  static constexpr double allowed_depth = 0.5;

  /// A few consecutive knots, and the legs between them.
  struct Section {
    std::array<const Knot*, 4> knots{};
    std::array<Leg, 3> legs;
    std::size_t size = 0;  ///< How many knots it has.

    void add(const Knot& knot) { knots[size++] = &knot; }
    [[nodiscard]] std::span<const Leg> all() const { return {legs.data(), size - 1}; }
  };

  [[nodiscard]] static bool is_blocked(std::span<const Leg> legs) {
    return std::any_of(legs.begin(), legs.end(), [](const Leg& leg) { return leg.is_blocked; });
  }

  [[nodiscard]] double knot_costs(std::span<const Knot> knots) const {
    double sum = 0;
    for (const Knot& knot : knots) sum += model_.knot_cost() * (knot.radius == 0 ? stop_cost : 1);
    return sum;
  }

  /// What `legs` would cost in place of those from `first` up to `after`, with the changes of gear at both ends.
  [[nodiscard]] double cost_of(std::span<const Leg> legs, std::size_t first, std::size_t after) const {
    GearedCost sum{.last_gear = first > 0 ? legs_[first - 1].driving.last_gear : 0};
    for (const Leg& leg : legs) sum = joined(leg_planner_.gears(), sum, leg.geared_cost());
    if (after < legs_.size()) sum = joined(leg_planner_.gears(), sum, {.first_gear = legs_[after].driving.first_gear});
    return sum.cost + shunt_cost(legs, first, after) + (is_blocked(legs) ? blocked_penalty_ : 0);
  }

  /// The same for short moves, which may reach into the legs on both sides.
  [[nodiscard]] double shunt_cost(std::span<const Leg> legs, std::size_t first, std::size_t after) const {
    constexpr std::size_t context = 2;  // Legs on each side. A move over more is not short.
    if (model_.min_radius == 0 || !model_.kinematics.reverses) return 0;
    const std::size_t begin = first - min_of(first, context);
    const std::size_t end = min_of(after + context, legs_.size());
    ShuntCost shunts{model_, begin == 0};
    for (std::size_t leg = begin; leg < first; ++leg) shunts.add(legs_[leg]);
    for (const Leg& leg : legs) shunts.add(leg);
    for (std::size_t leg = after; leg < end; ++leg) shunts.add(legs_[leg]);
    return shunts.total(end == legs_.size());
  }

  /// Chooses a section's legs by branch and bound. It gives up once they must cost `bound`, which their costs without
  /// obstacles often show before any wall is looked up.
  bool plan_legs(Section& fresh, std::span<const Leg> old, double bound) const {
    const bool may_reverse =
        model_.reverses_freely || std::any_of(old.begin(), old.end(), [](const Leg& leg) { return leg.reverses(); });
    std::array<LegPlanner::Candidates, 3> candidates;
    for (std::size_t leg = 0; leg + 1 < fresh.size; ++leg) {
      candidates[leg] = leg_planner_.candidates(*fresh.knots[leg], *fresh.knots[leg + 1], may_reverse);
      bound -= candidates[leg].least();
    }
    for (std::size_t leg = 0; leg + 1 < fresh.size; ++leg) {
      if (!(bound > 0)) return false;
      bound += candidates[leg].least();
      const std::optional<Leg> best = leg_planner_.best(*fresh.knots[leg], candidates[leg], bound,
                                                        is_blocked(old) ? penalty_share * blocked_penalty_ : 0);
      if (!best) return false;
      fresh.legs[leg] = *best;
      bound -= best->cost();
    }
    return true;
  }

  /// A blocked leg may replace another blocked one, but may not penetrate deeply, or a route could tunnel through a
  /// wall.
  bool is_safe(Section& fresh, std::span<const Leg> old) const {
    double deepest = -allowed_depth * model_.half_width;
    for (const Leg& leg : old) deepest = min_of(deepest, leg.estimate.least);
    for (std::size_t index = 0; index + 1 < fresh.size; ++index) {
      Leg& leg = fresh.legs[index];
      if (leg_planner_.needs_exact_check(*fresh.knots[index], leg))
        leg_planner_.check(*fresh.knots[index], *fresh.knots[index + 1], leg);
      if (leg.is_blocked && (!is_blocked(old) || leg.estimate.least <= deepest)) return false;
    }
    return true;
  }

  /// Whether a section passes each obstacle on the same side as the legs from `first` up to `after` do.
  [[nodiscard]] bool keeps_sides(const Section& fresh, std::size_t first, std::size_t after) const {
    std::vector<Point> line;
    std::vector<Point> old;
    for (std::size_t leg = 0; leg + 1 < fresh.size; ++leg)
      leg_planner_.trace(*fresh.knots[leg], *fresh.knots[leg + 1], fresh.legs[leg], line);
    for (std::size_t leg = first; leg < after; ++leg) leg_planner_.trace(knots_[leg], knots_[leg + 1], legs_[leg], old);
    return leg_planner_.has_same_sides(line, old);
  }

  const LegPlanner& leg_planner_;
  const RobotModel& model_;
  std::vector<Knot>& knots_;
  std::vector<Leg>& legs_;
  double blocked_penalty_;
};

}  // namespace wend::detail::routing
