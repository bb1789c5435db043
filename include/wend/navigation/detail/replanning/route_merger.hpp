#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/navigation/detail/cost/route_evaluator.hpp"
#include "wend/navigation/detail/optimisation/path_places.hpp"

namespace wend::detail::routing {

/// Leads a robot that is beside a path onto it, for replanning. A car may spend its steering reserve on that.
class RouteMerger {
 public:
  explicit RouteMerger(const RouteEvaluator& evaluator)
      : evaluator_{evaluator}, model_{evaluator.model()}, leg_planner_{evaluator.leg_planner()} {}

  /// A path from `here` that joins `path`, whose start is the nearest pose to it. Only what is new has been checked.
  ///
  /// A small error must not cost a loop, a change of gear or a turn in place. Where merging at once would, the robot
  /// first makes the path's own moves beside it. It may do so to the very end, if that `is_near_goal`.
  template <std::predicate<const Pose&> IsNearGoal>
  [[nodiscard]] std::optional<Path<Curve>> merged(const Knot& here, const Path<Curve>& path,
                                                  const IsNearGoal& is_near_goal) const {
    const double error = displacement(model_, here, path.from());
    if (error <= 1e-9 * model_.detour_length() + rounding_slack(magnitude(here.pose.position()))) return path;
    const double allowance = errors_in_allowance * error + detours_in_allowance * model_.detour_length();
    const std::vector<double> joints = joints_of(model_, path);
    for (const double joint : joints) {
      if (joint > joints.front() && (error > model_.preferred_radius / 2 || joint > 2 * model_.horizon())) break;
      if (std::optional<Path<Curve>> found = merged_after(here, path, joint, allowance)) return found;
    }
    const Curve beside = moves_beside(here, path, min_of(path.length(), 2 * model_.horizon()));
    if (path.length() <= 2 * model_.horizon() && is_near_goal(beside.to()) && leg_planner_.is_free(beside))
      return Path{std::vector{beside}};
    return merged_after(here, path, joints.front(), infinity);
  }

  /// For a car with a limit on its curvature rate that is beside the start of a path, in a turn: a free clothoid that
  /// brings its curvature to 0.
  [[nodiscard]] std::optional<Curve> straightening(const Knot& here, const Path<Curve>& path) const {
    if (!model_.kinematics.has_curvature_rate_limit() || path.empty()) return std::nullopt;
    const CurvatureRateLimit rate_limit = model_.kinematics.rate_limit();
    Piece piece = piece_from(path, 0);
    piece.start = here.pose;
    const Curve lead{rate_limit.ramp(piece, 0)};
    return !rate_limit.is_same(piece.curvature, 0) && leg_planner_.is_free(lead) ? std::optional{lead} : std::nullopt;
  }

 private:
  /// The places at which a merge may end, as shares of the horizon.
  static constexpr std::array merge_places{0.125, 0.25, 0.5, 1.0};
  // What a merge may cost more than the path does. It is well under the cost of a stop.
  static constexpr double errors_in_allowance = 3;
  static constexpr double detours_in_allowance = 0.15;

  /// The first moves of a path, made from another pose.
  [[nodiscard]] Curve moves_beside(const Knot& here, const Path<Curve>& path, double length) const {
    const CurvatureRateLimit rate_limit = model_.kinematics.rate_limit();
    return rate_limit.driven_from(
        pose_at(here.pose.position(), here.any_heading ? path.from().heading : here.pose.heading),
        rate_limit.joined(path.slice(0, length).motions()));
  }

  /// Merges after making a length of the path's moves beside it.
  [[nodiscard]] std::optional<Path<Curve>> merged_after(const Knot& here, const Path<Curve>& path, double length,
                                                        double allowance) const {
    if (length == 0) return merged_at_once(here, path, allowance);
    const Curve lead = moves_beside(here, path, length);
    if (!leg_planner_.is_free(lead)) return std::nullopt;
    const std::optional<Path<Curve>> rest = merged_at_once({lead.to()}, path.slice(length, path.length()), allowance);
    return rest ? std::optional{concatenated(Path{std::vector{lead}}, *rest)} : rest;
  }

  /// The best of a few legs onto the first part of a path, if it costs less than `allowance` more than the path.
  [[nodiscard]] std::optional<Path<Curve>> merged_at_once(const Knot& here, const Path<Curve>& path,
                                                          double allowance) const {
    const double compared = joint_after(model_, path, model_.horizon());
    double bound = evaluator_.shaping_cost(path.slice(0, compared)) + allowance;
    std::optional<std::pair<Path<Curve>, double>> best;
    for (const double share : merge_places) {
      const double place = joint_after(model_, path, share * model_.horizon());
      const bool may_reverse =
          model_.reverses_freely || (model_.kinematics.reverses && Manoeuvres{path.slice(0, place)}.reversing > 0);
      const Path<Curve> onwards = path.slice(place, compared);
      double last_radius = infinity;
      for (const double share_of_radius : {1.0, 0.5, 0.25, 0.0}) {
        const double radius = model_.usable_radius(share_of_radius * model_.preferred_radius);
        if (std::exchange(last_radius, radius) == radius) continue;
        const Knot from{here.pose, here.any_heading ? 0 : radius, here.any_heading};
        const std::optional<Path<Curve>> leg =
            leg_planner_.free_leg(from, {path.at(place), radius}, may_reverse, bound);
        if (const double cost = leg ? evaluator_.shaping_cost(concatenated(*leg, onwards)) : infinity; cost < bound)
          std::tie(bound, best) = std::pair{cost, std::pair{leg.value_or(path), place}};
      }
      if (place == path.length()) break;
    }
    if (!best) return std::nullopt;
    return concatenated(best->first, path.slice(best->second, path.length()));
  }

  const RouteEvaluator& evaluator_;
  const RobotModel& model_;
  const LegPlanner& leg_planner_;
};

}  // namespace wend::detail::routing
