#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "wend/arms/detail/planning/end_states.hpp"
#include "wend/arms/detail/tool/tool_trace.hpp"
#include "wend/arms/tool_plan.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/steering/straight.hpp"

namespace wend::detail {

/// Follows a `ToolMove` by numerical continuation: each knot is found by inverse kinematics from the last, and the step
/// is halved until the chord between them keeps near the curve. If that is stuck, a redundant arm tries again with its
/// elbow drifting another way.
class ToolPlanner {
 public:
  /// The start must have been added to the checker. The checker and the meter must outlive it.
  ToolPlanner(const MarginChecker& checker, const VectorX& start, const ToolMove& move, std::uint64_t seed,
              BudgetMeter& meter)
      : checker_{checker},
        arm_{checker.arm()},
        start_{start},
        space_{including(planning_limits(arm_.model, arm_.soft_limits, start), start)},
        region_{region_for(arm_.model, move)},
        best_{{region_.chain(),
               {region_.chain().pose(start), move},
               {move.distance_tolerance, move.angle_tolerance >= pi ? infinity : move.angle_tolerance},
               {{start, 0}}}},
        random_{seed},
        meter_{meter} {}

  /// Returns whether it reaches the end.
  bool follow() {
    ToolTrace trace = best_.trace;
    return follow_any_way(trace) || (trace.curve.turn_other_way() && follow_any_way(trace));
  }

  /// The last state that was reached.
  [[nodiscard]] const VectorX& end() const { return best_.trace.knots.back().state; }

  [[nodiscard]] ToolPlan result() {
    ToolPlan plan{{.status = meter_.reason()}, best_.share, best_.share * best_.trace.curve.length()};
    if (best_.has_arrived) {
      std::vector<VectorX> states;
      for (const ToolKnot& knot : best_.trace.knots) states.push_back(knot.state);
      static_cast<Result<Path<ArmMotion>>&>(plan) = solved(connect_all(Straight{}, states), {});
      plan.trace = std::make_shared<const ToolTrace>(best_.trace);
    } else {
      const auto [stop, cause] = best_.obstacle ? *best_.obstacle : why_stuck();
      const double length = best_.trace.curve.length();
      plan.stop = stop;
      plan.reason = "link " + quoted_name(region_.goal().link) + " gets " +
                    std::to_string(static_cast<int>(100 * best_.share)) + "% of the way" +
                    (length > 0 ? ", " + to_text(plan.distance, 3) + " of " + to_text(length, 3) + " m" : "") +
                    ", and then " + cause;
    }
    plan.stats = meter_.stats(best_.trace.knots.size());
    return plan;
  }

 private:
  /// The shares of the tolerances that a chord may use, and that a knot may. The rest is left to the trajectory.
  static constexpr double share_for_chords = 0.5;
  static constexpr double share_for_knots = 0.1;

  using Cause = std::pair<ToolStop, std::string>;

  struct Attempt {
    ToolTrace trace;
    double share = 0;  ///< How far it is free.
    bool has_arrived = false;
    std::optional<Cause> obstacle{};  ///< What ended it, unless that was the kinematics.
  };

  [[nodiscard]] static PoseRegion region_for(const ArmModel& model, const ToolMove& move) {
    constexpr double least_tolerance = 1e-7;  // A smaller one takes too many chords.
    constexpr double widest_angle = 0.5;      // The bound on the error of orientation holds up to here.
    const double angle = move.angle_tolerance;
    require(move.distance_tolerance >= least_tolerance && move.distance_tolerance <= limits::solid_size,
            "the move's distance_tolerance", move.distance_tolerance, "between 1e-7 and 1e7");
    require(angle >= least_tolerance && (angle <= widest_angle || angle >= pi), "the move's angle_tolerance", angle,
            "between 1e-7 and 0.5, or pi");
    constexpr double exact_angle = 0.01;  // Inverse kinematics aims at the middle of so narrow a tolerance.
    return {model,
            {move.link,
             {},
             share_for_knots * move.distance_tolerance,
             Vector<3>::Constant(angle >= pi ? pi : min_of(share_for_knots * angle, exact_angle))},
            "the move"};
  }

  PoseResidual solve(VectorX& state, const Pose3& pose, int most_rounds) {
    region_.move_to(pose);
    return LeastSquaresIk{{&region_, 1}, space_}.solve(state, LeastSquaresIk::exact, most_rounds);
  }

  bool follow_any_way(const ToolTrace& trace) {
    constexpr std::array drifts{0.4, 1.0, 2.0};  // In radians, over the whole move.
    if (attempt(trace, VectorX::Zero(start_.size()))) return true;
    for (const double drift : drifts) {
      const VectorX direction = self_motion(trace.curve.at(0));
      if (direction.isZero(0)) break;
      if (attempt(trace, drift * direction) || attempt(trace, -drift * direction)) return true;
    }
    return false;
  }

  /// A random direction in which the joints can move while the link stays still. It is 0 if there is none.
  [[nodiscard]] VectorX self_motion(const Pose3& pose) {
    constexpr double nudge = 0.01;        // In radians.
    constexpr double least_share = 1e-3;  // Of the nudge. Less is left only by rounding.
    constexpr int rounds = 8;
    VectorX state = start_;
    for (int joint = 0; joint < state.size(); ++joint)
      state[joint] += region_.chain().is_moved_by(joint) ? nudge * random_.normal() : 0;
    solve(state, pose, rounds);
    return (state - start_).norm() > least_share * nudge ? VectorX{(state - start_).normalized()}
                                                         : VectorX::Zero(state.size());
  }

  bool attempt(const ToolTrace& trace, const VectorX& drift) {
    Attempt attempt{trace};
    add_knots(attempt.trace, drift);
    check(attempt);
    if (attempt.has_arrived || attempt.share > best_.share ||
        (attempt.share == 0 && best_.share == 0 && !best_.obstacle))
      best_ = std::move(attempt);
    return best_.has_arrived;
  }

  void add_knots(ToolTrace& trace, const VectorX& drift) {
    constexpr int rounds = 6;             // Of inverse kinematics. A step that needs more is too long.
    constexpr double first_steps = 150;   // Tolerances: about what a chord spans for a usual arm.
    constexpr double least_steps = 0.05;  // Tolerances. With a shorter step it has met a limit or a singularity.
    constexpr double growth = 1.1;        // Steps of like length give a smooth trajectory.
    const Stray allowed{share_for_chords * trace.tolerance.distance, share_for_chords * trace.tolerance.angle};
    const double tolerances =
        max_of(trace.curve.length() / trace.tolerance.distance, trace.curve.angle() / trace.tolerance.angle, 1.0);
    for (double step = first_steps / tolerances;
         trace.knots.back().share < 1 && step * tolerances >= least_steps && meter_.allows(0);) {
      const ToolKnot& last = trace.knots.back();
      const double steps_left = std::ceil((1 - last.share) / step);
      const double span = (1 - last.share) / steps_left;
      ToolKnot next{last.state + span * drift, steps_left == 1 ? 1 : last.share + span};
      const bool holds =
          solve(next.state, trace.curve.at(next.share), rounds).is_within && trace.follows(last, next, allowed);
      step = holds ? growth * step : span / 2;
      if (holds) trace.knots.push_back(next);
    }
  }

  /// Proves the chords free, in order. If one is not, it finds where.
  void check(Attempt& attempt) const {
    constexpr int bisections = 8;
    const std::vector<ToolKnot>& knots = attempt.trace.knots;
    MarginChecker checker = checker_;
    if (knots.back().share == 1) static_cast<void>(checker.add_end(knots.back().state));
    for (std::size_t index = 1; index < knots.size(); ++index) {
      const ArmMotion chord{knots[index - 1].state, knots[index].state};
      if (checker.is_free(chord)) continue;
      const auto part = [&](double share) { return chord.slice(0, share * chord.length()); };
      const auto [free, blocked] = bisect(0, 1, bisections, [&](double share) { return checker.is_free(part(share)); });
      attempt.share = std::lerp(knots[index - 1].share, knots[index].share, free);
      const std::optional<NamePair> contact = checker.contact_along(part(blocked));
      attempt.obstacle = contact ? Cause{ToolStop::contact, contact_text(arm_.model, *contact)}
                                 : Cause{ToolStop::constraint, "a link breaks its path constraint"};
      return;
    }
    attempt.share = knots.back().share;
    attempt.has_arrived = attempt.share == 1;
  }

  [[nodiscard]] Cause why_stuck() {
    constexpr double at_limit = 1e-3;  // In radians or metres.
    constexpr double tolerances_ahead = 20;
    constexpr int restarts = 32;
    constexpr int rounds = 50;
    if (!meter_.allows(0))
      return {ToolStop::none, meter_.reason() == Status::cancelled ? "it was cancelled" : "the budget ends"};
    const ToolTrace& trace = best_.trace;
    const double ahead = tolerances_ahead * min_of(trace.tolerance.distance / trace.curve.length(),
                                                   trace.tolerance.angle / trace.curve.angle());
    const Pose3 next = trace.curve.at(min_of(best_.share + ahead, 1.0));
    for (int joint = 0; joint < space_.size(); ++joint) {
      if (region_.chain().is_moved_by(joint) &&
          min_of(end()[joint] - space_.low()[joint], space_.high()[joint] - end()[joint]) < at_limit)
        return {ToolStop::joint_limit,
                "joint " + quoted_name(arm_.model.joints[arm_.model.planned()[static_cast<std::size_t>(joint)]].name) +
                    " is at its limit"};
    }
    for (int restart = 0; restart < restarts; ++restart) {
      VectorX state = space_.from_unit_cube(random_.in_unit_cube<Eigen::Dynamic>(space_.size()));
      if (solve(state, next, rounds).is_within) return {ToolStop::singularity, "the arm meets a singularity"};
    }
    return {ToolStop::reach, "the curve leaves its reach"};
  }

  const MarginChecker& checker_;
  const PreparedArm& arm_;
  VectorX start_;
  JointSpace space_;
  PoseRegion region_;
  Attempt best_;
  Random random_;
  BudgetMeter& meter_;
};

}  // namespace wend::detail
