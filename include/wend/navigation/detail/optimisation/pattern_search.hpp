#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/navigation/detail/optimisation/knot_path_editor.hpp"
#include "wend/navigation/detail/optimisation/knot_turn.hpp"

namespace wend::detail::routing {

/// Local optimisation of a `KnotPath`, by a pattern search on each knot in turn (Hooke and Jeeves, 1961). It also
/// removes knots that save less than they cost, and adds knots where a leg stays close to an obstacle. Penetration has
/// a cost too, so it often pushes a blocked leg free.
class PatternSearch {
 public:
  PatternSearch(const LegPlanner& leg_planner, KnotPath& knot_path, BudgetMeter& meter, double blocked_penalty)
      : approximate_cost_{leg_planner.approximate_cost()},
        model_{leg_planner.model()},
        knot_path_{knot_path},
        editor_{leg_planner, knot_path, blocked_penalty},
        meter_{meter} {}

  void run() {
    steps_.assign(knot_path_.knots.size(), first_step());
    for (int round = 0; round < most_rounds && !meter_.interrupted(); ++round) {
      bool changed = false;
      for (std::size_t knot = 0; knot < knot_path_.knots.size(); ++knot) changed = improve(knot) || changed;
      if (changed) continue;
      for (std::size_t leg = 0; leg < knot_path_.legs.size() && !meter_.interrupted(); ++leg) {
        if (!refine(leg)) continue;
        changed = true;
        leg += 2;
      }
      if (!changed) break;
    }
    for (int round = 0; round < alignment_rounds; ++round) {
      for (std::size_t knot = 1; !is_end(knot); ++knot) {
        if (const KnotTurn turn{knot_path_, knot}; turn.is_inflection())
          editor_.replace(knot, 1, {turn.aligned()}, -alignment_allowance);
      }
    }
  }

 private:
  // Limits on the work. Nearly every path has settled well before them.
  static constexpr int most_rounds = 12;
  static constexpr int alignment_rounds = 4;
  static constexpr int most_repeats = 8;

  // Gains and losses, in the costs of a knot.
  static constexpr double least_gain = 0.01;          ///< A smaller gain is not worth a change.
  static constexpr double unsettling_gain = 0.4;      ///< After a larger gain, the neighbouring knots are tried again.
  static constexpr double alignment_allowance = 0.1;  ///< What may be lost to remove an inflection, which looks poor.
  static constexpr double gap_allowance = 2;  ///< What may be lost to go straight through a gap. Later steps regain it.
  static constexpr double refining_cost = 2;  ///< A leg that pays less for clearance cannot repay another knot.

  // Factors on the step: it grows while it gains, and shrinks quickly, since each size costs up to ten trials.
  static constexpr double step_growth = 1.5;
  static constexpr double step_shrinkage = 0.3;

  static constexpr double first_step_share = 1.0 / 4;  ///< Of the preferred radius: enough to leave a corner's margin.
  static constexpr double last_step_share = 0.07;  ///< Of a knot's clearance. This sets how well the margin is kept.
  /// Of the preferred radius, so that contact ends the search too.
  static constexpr double least_step_share = 1.0 / 512;
  static constexpr double narrow_share = 0.7;  ///< Of the margin. With less clearance, a long body's heading matters.

  [[nodiscard]] bool is_end(std::size_t knot) const { return knot == 0 || knot + 1 == knot_path_.knots.size(); }
  [[nodiscard]] double cost_around(std::size_t knot) const {
    return knot_path_.legs[knot - 1].cost() + knot_path_.legs[knot].cost();
  }
  [[nodiscard]] double first_step() const { return first_step_share * model_.preferred_radius; }

  [[nodiscard]] double last_step(std::size_t knot) const {
    const double clearance =
        min_of(knot_path_.legs[knot - 1].estimate.least, knot_path_.legs[knot].estimate.least, model_.margin);
    return max_of(last_step_share * std::abs(clearance), least_step_share * model_.preferred_radius);
  }

  /// Optimises one knot, and returns whether it changed enough to try its neighbours again.
  bool improve(std::size_t knot) {
    const double step = std::exchange(steps_[knot], 0);
    if (step == 0 || meter_.interrupted()) return false;
    if (is_end(knot)) return resize_end(knot);
    if (replace_knots(knot, 1, {}, 0)) return true;
    const double before = cost_around(knot);
    const Point place = knot_path_.knots[knot].pose.position();
    descend(knot, step);
    if (before - cost_around(knot) < unsettling_gain * model_.knot_cost()) return false;
    const double moved = (knot_path_.knots[knot].pose.position() - place).norm();
    const double next = min_of(max_of(moved / 2, 2 * last_step(knot)), first_step());
    for (const std::size_t beside : {knot - 1, knot, knot + 1}) steps_[beside] = max_of(steps_[beside], next);
    return true;
  }

  void descend(std::size_t knot, double step) {
    for (; step >= last_step(knot); step *= step_shrinkage) {
      for (const KnotChange kind :
           {KnotChange::across, KnotChange::along_in, KnotChange::along_out, KnotChange::radius, KnotChange::heading}) {
        if (!line_search(knot, kind, step)) line_search(knot, kind, -step);
      }
    }
  }

  /// Repeats a change with ever larger steps while it gains, and returns whether it gained at all.
  bool line_search(std::size_t knot, KnotChange kind, double step) {
    int gains = 0;
    for (; gains < most_repeats; ++gains, step *= step_growth) {
      const std::optional<Knot> changed = KnotTurn{knot_path_, knot}.changed(kind, step, model_);
      if (!changed || !editor_.replace(knot, 1, {*changed}, least_gain)) break;
    }
    return gains > 0;
  }

  bool resize_end(std::size_t end) {
    bool changed = false;
    for (const double radius :
         {model_.min_radius, (model_.min_radius + model_.preferred_radius) / 2, model_.preferred_radius}) {
      const Knot& knot = knot_path_.knots[end];
      if (!knot.any_heading && knot.radius != radius)
        changed = editor_.replace(end, 1, {{knot.pose, radius, false, knot.is_moving}}, least_gain) || changed;
    }
    return changed;
  }

  /// Changes the number of knots. Those around the change are then optimised again.
  bool replace_knots(std::size_t index, std::size_t count, std::initializer_list<Knot> added, double gain) {
    if (!editor_.replace(index, count, added, gain)) return false;
    splice(steps_, index - 1, count + 2, std::vector(added.size() + 2, first_step()));
    return true;
  }

  /// Tries, once for each leg, to add knots where its clearance is least.
  bool refine(std::size_t index) {
    Leg& leg = knot_path_.legs[index];
    const bool lacks_room = leg.is_blocked || leg.estimate.extra >= refining_cost * model_.knot_cost();
    if (std::exchange(leg.was_refined, true) || !lacks_room) return false;
    const Pose tightest = leg.estimate.tightest;
    const bool is_narrow = !model_.is_round() && leg.estimate.least < narrow_share * model_.margin && !leg.reverses();
    return (is_narrow && align_with_gap(index, best_line_near(tightest))) || swerve(index, tightest);
  }

  [[nodiscard]] static Pose aside(const Pose& pose, double left) {
    return pose_at(pose.position() + left * direction(pose.heading + pi / 2), wrap_angle(pose.heading));
  }

  /// Adds a knot beside a pose, on the side with more clearance, as far out as helps.
  bool swerve(std::size_t leg, const Pose& pose) {
    // The clearance is compared this much nearer than the first step, to get its slope.
    constexpr double probe_divisor = 4;
    constexpr std::array divisors{1.0, 3.0, 10.0};  // The steps shrink about as those of the pattern search do.
    const auto clearance_at = [&](double left) { return approximate_cost_.clearance(aside(pose, left)); };
    const double step = first_step();
    const double side = clearance_at(step / probe_divisor) > clearance_at(-step / probe_divisor) ? 1 : -1;
    return std::any_of(divisors.begin(), divisors.end(), [&](double divisor) {
      return replace_knots(leg + 1, 0, {{aside(pose, side * (step / divisor)), model_.preferred_radius}}, 0);
    });
  }

  /// Adds two knots, so that the path goes straight through a gap and turns before and after it. Moving single knots
  /// cannot reach that shape.
  bool align_with_gap(std::size_t leg, const Pose& middle) {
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
      return replace_knots(first, after - first,
                           {{advance(middle, -half, 0), radius}, {advance(middle, half, 0), radius}}, -gap_allowance);
    };
    // The straight is as long as the body can be, or else twice that, for a gap that is a short corridor.
    return helps(model_.reach) || helps(2 * model_.reach);
  }

  /// The nearby pose through which a short straight costs least, by a compass search.
  [[nodiscard]] Pose best_line_near(Pose best) const {
    constexpr double half_length = 1.5;   // In reaches of the body: enough for all of it to pass the gap.
    constexpr double steps_across = 200;  // The last step, in a half width: well under the lattice's spacing.
    // Factors on the step. It shrinks after a success too, which bounds the work.
    constexpr double after_failure = 0.4;
    constexpr double after_success = 0.9;
    const auto cost = [&](const Pose& middle) {
      return approximate_cost_.cost(
          Curve{Piece{advance(middle, -half_length * model_.reach, 0), 2 * half_length * model_.reach}});
    };
    double least = cost(best);
    for (double step = model_.half_width / 2; step > model_.half_width / steps_across;) {
      const Pose from = best;
      for (const Pose& other : {aside(from, step), aside(from, -step), advance(from, 0, step / model_.reach),
                                advance(from, 0, -step / model_.reach)}) {
        if (const double own = cost(other); own < least) std::tie(least, best) = std::pair{own, other};
      }
      step *= best == from ? after_failure : after_success;
    }
    return best;
  }

  const ApproximateCost& approximate_cost_;
  const RobotModel& model_;
  KnotPath& knot_path_;
  KnotPathEditor editor_;
  BudgetMeter& meter_;
  std::vector<double> steps_;  ///< For each knot, the step with which its search goes on; 0 once it has converged.
};

}  // namespace wend::detail::routing
