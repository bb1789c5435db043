#pragma once

#include <cstddef>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/navigation/detail/optimisation/knot_path_editor.hpp"
#include "wend/navigation/detail/optimisation/knot_turn.hpp"

namespace wend::detail::routing {

/// Lowers what a chain costs, by a pattern search on each knot in turn (Hooke and Jeeves, 1961). It drops the knots
/// that do not earn their price, and adds some where a leg stays crowded. That also pushes a blocked leg free, if it
/// can.
class PatternSearch {
 public:
  PatternSearch(const LegPlanner& leg_planner, KnotPath& knot_path, BudgetMeter& meter, double blocked_price)
      : approximate_cost_{leg_planner.approximate_cost()},
        model_{leg_planner.model()},
        knot_path_{knot_path},
        editor_{leg_planner, knot_path, blocked_price},
        meter_{meter} {}

  void run() {
    steps_.assign(knot_path_.knots.size(), first_step());
    for (int round = 0; round < 12 && !meter_.interrupted(); ++round) {
      bool changed = false;
      for (std::size_t knot = 0; knot < knot_path_.knots.size(); ++knot) changed = improve(knot) || changed;
      if (changed) continue;
      for (std::size_t leg = 0; leg < knot_path_.legs.size() && !meter_.interrupted(); ++leg) {
        if (!relieve(leg)) continue;
        changed = true;
        leg += 2;
      }
      if (!changed) break;
    }
    for (int round = 0; round < 4; ++round) {
      for (std::size_t knot = 1; !is_end(knot); ++knot) {
        if (const KnotTurn bend{knot_path_, knot}; bend.wiggles()) editor_.replace(knot, 1, {bend.aligned()}, -0.1);
      }
    }
  }

 private:
  /// In knots' prices: less is not worth a change.
  static constexpr double least_gain = 0.01;

  [[nodiscard]] bool is_end(std::size_t knot) const { return knot == 0 || knot + 1 == knot_path_.knots.size(); }
  [[nodiscard]] double cost_around(std::size_t knot) const {
    return knot_path_.legs[knot - 1].cost() + knot_path_.legs[knot].cost();
  }
  [[nodiscard]] double first_step() const { return model_.preferred_radius / 4; }

  /// A small share of the room that is left.
  [[nodiscard]] double last_step(std::size_t knot) const {
    const double room =
        min_of(knot_path_.legs[knot - 1].estimate.least, knot_path_.legs[knot].estimate.least, model_.margin);
    return max_of(0.07 * std::abs(room), model_.preferred_radius / 512);
  }

  /// Whether enough changed to be worth another look at the neighbours.
  bool improve(std::size_t knot) {
    const double step = std::exchange(steps_[knot], 0);
    if (step == 0 || meter_.interrupted()) return false;
    if (is_end(knot)) return resize_end(knot);
    if (reshape(knot, 1, {}, 0)) return true;
    const double before = cost_around(knot);
    const Point place = knot_path_.knots[knot].pose.position();
    descend(knot, step);
    if (before - cost_around(knot) < 0.4 * model_.knot_cost()) return false;
    const double moved = (knot_path_.knots[knot].pose.position() - place).norm();
    const double next = min_of(max_of(moved / 2, 2 * last_step(knot)), first_step());
    for (const std::size_t beside : {knot - 1, knot, knot + 1}) steps_[beside] = max_of(steps_[beside], next);
    return true;
  }

  void descend(std::size_t knot, double step) {
    for (; step >= last_step(knot); step *= 0.3) {
      for (const KnotChange nudge :
           {KnotChange::across, KnotChange::along_in, KnotChange::along_out, KnotChange::radius, KnotChange::heading}) {
        if (!pursue(knot, nudge, step)) pursue(knot, nudge, -step);
      }
    }
  }

  /// Repeats a nudge, ever larger, while it gains.
  bool pursue(std::size_t knot, KnotChange nudge, double step) {
    int gains = 0;
    for (; gains < 8; ++gains, step *= 1.5) {
      const std::optional<Knot> nudged = KnotTurn{knot_path_, knot}.nudged(nudge, step, model_);
      if (!nudged || !editor_.replace(knot, 1, {*nudged}, least_gain)) break;
    }
    return gains > 0;
  }

  bool resize_end(std::size_t end) {
    bool changed = false;
    for (const double radius :
         {model_.min_radius, (model_.min_radius + model_.preferred_radius) / 2, model_.preferred_radius}) {
      const Knot& knot = knot_path_.knots[end];
      if (!knot.any_heading && knot.radius != radius)
        changed = editor_.replace(end, 1, {{knot.pose, radius}}, least_gain) || changed;
    }
    return changed;
  }

  /// A change of the number of knots, which unsettles those around it.
  bool reshape(std::size_t index, std::size_t count, std::initializer_list<Knot> added, double gain) {
    if (!editor_.replace(index, count, added, gain)) return false;
    splice(steps_, index - 1, count + 2, std::vector(added.size() + 2, first_step()));
    return true;
  }

  /// Tries, once, to add knots where a crowded leg is tightest.
  bool relieve(std::size_t index) {
    Leg& leg = knot_path_.legs[index];
    const bool is_crowded = leg.is_blocked || leg.estimate.extra >= 2 * model_.knot_cost();
    if (std::exchange(leg.was_relieved, true) || !is_crowded) return false;
    const Pose tightest = leg.estimate.tightest;
    const bool is_squeezed = !model_.is_round() && leg.estimate.least < 0.7 * model_.margin && !leg.reverses();
    return (is_squeezed && line_up(index, best_line_near(tightest))) || swerve(index, tightest);
  }

  [[nodiscard]] static Pose aside(const Pose& pose, double left) {
    return pose_at(pose.position() + left * direction(pose.heading + pi / 2), wrap_angle(pose.heading));
  }

  bool swerve(std::size_t leg, const Pose& pose) {
    const double step = first_step();
    const double side =
        approximate_cost_.clearance(aside(pose, step / 4)) > approximate_cost_.clearance(aside(pose, -step / 4)) ? 1
                                                                                                                 : -1;
    const auto helps = [&](double shift) {
      return reshape(leg + 1, 0, {{aside(pose, side * shift), model_.preferred_radius}}, 0);
    };
    return helps(step) || helps(step / 3) || helps(step / 10);
  }

  /// Goes straight through a narrow place, and turns before and after it. No one knot can do that by moving, so this
  /// may lose a little at first.
  bool line_up(std::size_t leg, const Pose& middle) {
    const auto helps = [&](double half) {
      const auto is_in_the_way = [&](std::size_t knot) {
        return !is_end(knot) &&
               (knot_path_.knots[knot].pose.position() - middle.position()).norm() < half + model_.preferred_radius / 2;
      };
      std::size_t first = leg + 1;
      std::size_t after = leg + 1;
      while (is_in_the_way(first - 1)) --first;
      while (is_in_the_way(after)) ++after;
      const double radius = (model_.min_radius + model_.preferred_radius) / 2;
      return reshape(first, after - first, {{advance(middle, -half, 0), radius}, {advance(middle, half, 0), radius}},
                     -2);
    };
    return helps(model_.reach) || helps(2 * model_.reach);
  }

  /// The pose nearby through which a short straight is least crowded.
  [[nodiscard]] Pose best_line_near(Pose best) const {
    const auto cost = [&](const Pose& middle) {
      return approximate_cost_.cost(Curve{Piece{advance(middle, -1.5 * model_.reach, 0), 3 * model_.reach}});
    };
    double least = cost(best);
    for (double step = model_.half_width / 2; step > model_.half_width / 200;) {
      const Pose from = best;
      for (const Pose& other : {aside(from, step), aside(from, -step), advance(from, 0, step / model_.reach),
                                advance(from, 0, -step / model_.reach)}) {
        if (const double own = cost(other); own < least) std::tie(least, best) = std::pair{own, other};
      }
      step *= best == from ? 0.4 : 0.9;
    }
    return best;
  }

  const ApproximateCost& approximate_cost_;
  const RobotModel& model_;
  KnotPath& knot_path_;
  KnotPathEditor editor_;
  BudgetMeter& meter_;
  std::vector<double> steps_;  ///< For each knot, the step to go on with; 0 once it is settled.
};

}  // namespace wend::detail::routing
