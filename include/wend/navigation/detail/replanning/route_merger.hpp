#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/core/path.hpp"
#include "wend/navigation/detail/map/region_graph.hpp"
#include "wend/navigation/detail/optimisation/leg_planner.hpp"
#include "wend/objectives/cost_sum.hpp"

namespace wend::detail::routing {

[[nodiscard]] inline Path<Curve> prepended(const Curve& first, const Path<Curve>& rest) {
  std::vector<Curve> curves{first};
  curves.insert(curves.end(), rest.motions().begin(), rest.motions().end());
  return Path{std::move(curves)};
}

/// The rest of the piece of a path that contains `s`. At the end of the path, that is an empty straight.
[[nodiscard]] inline Piece piece_from(const Path<Curve>& path, double s) {
  for (const Curve& curve : path.slice(s, path.length()).motions()) {
    if (const Pieces pieces = curve.pieces(); pieces.size() > 0) return pieces[0];
  }
  return {path.to()};
}

/// Merges a moving robot onto a route, for replanning. Not copyable: its `LegPlanner` refers to its model.
class RouteMerger {
 public:
  /// A car's minimum turning radius is multiplied by `radius_factor`.
  RouteMerger(const RegionGraph& graph, double radius_factor, const RobotChecker& checker)
      : model_{graph.model().with_wider_turns(radius_factor)},
        leg_planner_{graph.field(), model_, graph.costs(), checker} {}
  RouteMerger(const RouteMerger&) = delete;
  RouteMerger& operator=(const RouteMerger&) = delete;

  [[nodiscard]] Result<Path<Curve>> result_of(Path<Curve> path) const {
    return solved(CostSum{leg_planner_.approximate_cost(), leg_planner_.gears()}, std::move(path), {});
  }

  /// What a path pays for low clearance and for the map's costs.
  [[nodiscard]] double extra_cost(const Path<Curve>& path) const {
    return total_cost(leg_planner_.approximate_cost(), path) - path.length();
  }

  /// The rest of a path, from a pose on it or beside it. Only the merging curve has been checked.
  [[nodiscard]] std::optional<Path<Curve>> rest_of(const Path<Curve>& path, const Knot& here) const {
    Path<Curve> rest = path.slice(nearest_place(path, here), path.length());
    const double rounding = 1e-9 * model_.detour_length() + rounding_slack(magnitude(here.pose.position()));
    if (distance(here, rest.from()) <= rounding) return rest;
    return model_.kinematics.has_curvature_rate_limit() ? merged_smoothly(here, rest) : merged(here, rest, infinity);
  }

  /// For a car with a limit on its curvature rate that is in a turn of a path: a free clothoid that brings its
  /// curvature to 0.
  [[nodiscard]] std::optional<Curve> straightening(const Path<Curve>& path, const Knot& here) const {
    if (!model_.kinematics.has_curvature_rate_limit() || path.empty()) return std::nullopt;
    const CurvatureRateLimit rate_limit = model_.kinematics.rate_limit();
    Piece piece = piece_from(path, nearest_place(path, here));
    piece.start = here.pose;
    const Curve lead{rate_limit.ramp(piece, 0)};
    return !rate_limit.is_same(piece.curvature, 0) && leg_planner_.is_free(lead) ? std::optional{lead} : std::nullopt;
  }

  /// Replaces a turn in place at the start of a path by a curve onto the path, where there is room, so that the robot
  /// need not stop.
  [[nodiscard]] Path<Curve> without_first_stop(const Path<Curve>& path, const Pose& pose) const {
    std::vector<Curve> curves = path.motions();
    if (pose.heading != path.from().heading)
      curves.insert(curves.begin(), model_.kinematics.forwards(pose, path.from()));
    const Pieces first = curves.front().pieces();
    Path<Curve> turning{std::move(curves)};
    if (first.size() == 0 || !first[0].on_the_spot) return turning;
    return merged({pose}, turning, merging_cost(turning.slice(0, horizon()).motions())).value_or(turning);
  }

 private:
  /// In detour lengths: how far along the path a merge may end. That leaves room for an S of two preferred radii.
  static constexpr double horizon_detours = 4;
  /// The places at which a merge may end, as shares of the horizon.
  static constexpr std::array merge_places{0.125, 0.25, 0.5, 1.0};

  [[nodiscard]] double horizon() const { return horizon_detours * model_.detour_length(); }

  [[nodiscard]] double distance(const Knot& here, const Pose& pose) const {
    return (pose.position() - here.pose.position()).norm() +
           (here.any_heading ? 0 : model_.reach + model_.spacing) * absolute_angle(pose.heading - here.pose.heading);
  }

  /// Projects a pose onto a path: by sampling, and then by halving steps from the best sample.
  [[nodiscard]] double nearest_place(const Path<Curve>& path, const Knot& here) const {
    constexpr double most_samples = 1e5;  // Bounds the time on a very long path.
    constexpr int halvings = 44;          // Down to the rounding error of a length.
    std::pair best{infinity, 0.0};
    const auto consider = [&](double place) {
      best = min_of(best, {distance(here, path.at(place)), std::clamp(place, 0.0, path.length())});
    };
    const double stride = max_of(model_.spacing / 2, path.length() / most_samples);
    for (int sample = 0; sample <= 1 + static_cast<int>(path.length() / stride); ++sample) consider(sample * stride);
    for (int halving = 1; halving <= halvings; ++halving) {
      const double from = best.second;
      for (const double step : {-stride, stride}) consider(from + std::ldexp(step, -halving));
    }
    return best.second;
  }

  /// The cost that path optimisation minimises, and half a detour for each stop to turn in place.
  [[nodiscard]] double merging_cost(const std::vector<Curve>& curves) const {
    GearedCost sum;
    for (const Curve& curve : curves) {
      sum =
          joined(leg_planner_.gears(), sum, leg_planner_.leg_of({curve.from()}, MoveSequence::of(curve)).geared_cost());
      for (const Piece& piece : curve.pieces()) sum.cost += piece.on_the_spot ? model_.detour_length() / 2 : 0;
    }
    return sum.cost;
  }

  /// A car that is in a turn finishes it parallel to the path, and merges only after that.
  [[nodiscard]] std::optional<Path<Curve>> merged_smoothly(const Knot& here, const Path<Curve>& path) const {
    const CurvatureRateLimit rate_limit = model_.kinematics.rate_limit();
    const Curve whole = rate_limit.joined(path.motions());
    const Curve turn = whole.slice(0, rate_limit.straight_from(whole, 0));
    const Curve lead = rate_limit.driven_from(here.pose, turn);
    if (!leg_planner_.is_free(lead)) return std::nullopt;
    const std::optional<Path<Curve>> rest = merged({lead.to()}, path.slice(turn.length(), path.length()), infinity);
    return rest && lead.length() > 0 ? prepended(lead, *rest) : rest;
  }

  /// The first place from `s` on at which a leg can end: with a limit on curvature rate, one where the curvature is 0.
  [[nodiscard]] double joint_after(const Path<Curve>& path, double s) const {
    const CurvatureRateLimit rate_limit = model_.kinematics.rate_limit();
    return min_of(model_.kinematics.has_curvature_rate_limit()
                      ? rate_limit.straight_from(rate_limit.joined(path.motions()), s)
                      : s,
                  path.length());
  }

  /// The best of a few legs onto the first part of a path, if it and the rest of that part cost under `bound`.
  [[nodiscard]] std::optional<Path<Curve>> merged(const Knot& here, const Path<Curve>& path, double bound) const {
    const double compared = joint_after(path, horizon());
    std::optional<Path<Curve>> best;
    for (const double share : merge_places) {
      const double place = joint_after(path, share * horizon());
      for (const double radius :
           {model_.preferred_radius, model_.preferred_radius / 2, model_.preferred_radius / 4, 0.0}) {
        const Knot from{here.pose, here.any_heading ? 0 : model_.usable_radius(radius), here.any_heading};
        const Knot to{path.at(place), model_.usable_radius(radius)};
        const bool may_reverse =
            model_.reverses_freely || (model_.kinematics.reverses && reverses(path.slice(0, place)));
        std::optional<Leg> leg =
            leg_planner_.best(from, leg_planner_.candidates(from, to, may_reverse), bound, infinity);
        if (leg) leg_planner_.check(from, to, *leg);
        if (!leg || leg->is_blocked) continue;
        const auto with_rest = [&](double end) {
          std::vector<Curve> curves = leg_planner_.curves(from, to, leg->sequence);
          for (const Curve& curve : path.slice(place, end).motions()) curves.push_back(curve);
          return curves;
        };
        if (const double cost = merging_cost(with_rest(compared)); cost < bound)
          std::tie(bound, best) = std::pair{cost, Path{with_rest(path.length())}};
      }
    }
    return best;
  }

  [[nodiscard]] static bool reverses(const Path<Curve>& path) {
    return std::any_of(path.motions().begin(), path.motions().end(),
                       [](const Curve& curve) { return Leg{MoveSequence::of(curve)}.reverses(); });
  }

  RobotModel model_;
  LegPlanner leg_planner_;
};

}  // namespace wend::detail::routing
