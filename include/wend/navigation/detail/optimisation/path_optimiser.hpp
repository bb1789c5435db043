#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "wend/navigation/detail/fallback/fallback_query.hpp"
#include "wend/navigation/detail/guide/guide_search.hpp"
#include "wend/navigation/detail/optimisation/pattern_search.hpp"
#include "wend/objectives/cost_sum.hpp"

namespace wend::detail::routing {

/// Makes a free route for a vehicle between two ends. It lays curves along a guide and polishes them, and searches only
/// where they stay blocked or turn out awkward. Its parts refer to one another, so it stays put.
class PathOptimiser {
 public:
  using Found = Result<Path<Curve>>;

  /// `build` is the floor's, or that with other wheels.
  PathOptimiser(RegionGraph& floor, RobotModel model, const RobotChecker& checker, const Fallback& search,
                const Knot& start, const Knot& goal, BudgetMeter& meter)
      : model_{std::move(model)},
        costs_{floor.costs()},
        leg_planner_{floor.field(), model_, costs_, checker},
        fallback_{search},
        start_{start.pose, start.any_heading ? 0 : model_.min_radius, start.any_heading},
        goal_{goal.pose, goal.any_heading ? 0 : model_.min_radius, goal.any_heading},
        meter_{meter} {}
  PathOptimiser(const PathOptimiser&) = delete;
  PathOptimiser& operator=(const PathOptimiser&) = delete;

  /// The guide may have no points. The search of last resort takes at most `iterations`.
  Found along(const GuidePath& guide, std::optional<std::size_t> iterations) const {
    return completed(guide.points.empty() ? std::nullopt : laid_along(guide.points),
                     1.2 * guide.cost + 8 * model_.detour_length(), iterations);
  }

  /// For a car whose wheel takes time: as `along`, but by the route of a plain car, which shows where the turns are.
  Found like(const Found& plain, std::optional<std::size_t> iterations) const {
    return completed(plain ? laid_through(knots_between_turns(start_, plain.path, goal_)) : std::nullopt,
                     1.05 * plain.cost + 3 * model_.detour_length(), iterations);
  }

  /// A free path between the ends, made no worse.
  Found polished(const Path<Curve>& path) const {
    const std::optional<KnotPath> knot_path = knot_path_of(path);
    return result_of(knot_path ? knot_path->path(leg_planner_) : path);
  }

  /// New curves by the joints of a path, if they can be made free.
  Found laid_again(const Path<Curve>& path) const {
    std::vector<Knot> knots{start_};
    for (const Curve& curve : path.motions()) knots.push_back({curve.to(), model_.min_radius});
    knots.back() = goal_;
    const std::optional<KnotPath> knot_path = laid_through(knots);
    return knot_path && !knot_path->is_blocked() ? result_of(knot_path->path(leg_planner_))
                                                 : Found{.status = Status::budget_exhausted};
  }

 private:
  [[nodiscard]] Found result_of(Path<Curve> path) const {
    return solved(CostSum{leg_planner_.approximate_cost(), leg_planner_.gears()}, std::move(path), {});
  }

  /// A first attempt is mended, and is challenged by searches if it costs over `fair`.
  Found completed(std::optional<KnotPath> knot_path, double fair, std::optional<std::size_t> iterations) const {
    const bool was_blocked = !knot_path || knot_path->is_blocked();
    if (knot_path && was_blocked && !mend(*knot_path)) knot_path.reset();
    const bool is_awkward = !knot_path || knot_path->cost(leg_planner_) > fair;
    if (is_awkward && !model_.follows_any_line()) reconsider(knot_path, was_blocked || model_.reverses_freely);
    if (knot_path) return result_of(knot_path->path(leg_planner_));
    const Found found = fallback_({model_, start_, goal_, objective_from<Curve>(costs_), meter_.rest(iterations)});
    return found ? polished(found.path) : found;
  }

  /// It may be blocked. None if the vehicle has no curves between the ends.
  [[nodiscard]] std::optional<KnotPath> laid_through(const std::vector<Knot>& knots) const {
    // At first a way that is all but free is preferred to a long way round. Then any that is free will do.
    const double price = 2 * model_.detour_length();
    std::optional<KnotPath> knot_path = cheapest_path_through(leg_planner_, knots, price);
    for (const double factor : {1.0, 20.0}) {
      if (!knot_path) break;
      PatternSearch{leg_planner_, *knot_path, meter_, factor * price}.run();
      if (knot_path->check(leg_planner_)) break;
    }
    return knot_path;
  }

  [[nodiscard]] std::optional<KnotPath> laid_along(const std::vector<Point>& line) const {
    std::optional<KnotPath> rounded = laid_through(knots_along(model_, start_, line, goal_, model_.preferred_radius));
    if (!model_.kinematics.turns_in_place || (rounded && !rounded->is_blocked())) return rounded;
    // With sharp corners, the robot keeps to the line.
    std::optional<KnotPath> sharp = laid_through(knots_along(model_, start_, line, goal_, 0));
    return !rounded || (sharp && !sharp->is_blocked()) ? sharp : rounded;
  }

  /// A short one, which minds the margin.
  Found search(const Knot& from, const Knot& to, std::size_t iterations) const {
    return fallback_({model_, from, to, leg_planner_.approximate_cost(), meter_.rest(iterations)});
  }

  /// Replaces each blocked stretch by a search between knots before and after it. False if that would take all of it.
  bool mend(KnotPath& knot_path) const {
    for (std::size_t leg = 0; leg < knot_path.legs.size(); ++leg) {
      for (std::size_t widening = 0; knot_path.legs[leg].is_blocked; ++widening) {
        const std::size_t first = leg - min_of(widening, leg);
        std::size_t last = min_of(leg + 1 + widening, knot_path.legs.size());
        while (last < knot_path.legs.size() && knot_path.legs[last].is_blocked) ++last;
        if (widening == 3 || last - first == knot_path.legs.size() || meter_.interrupted()) return false;
        const Found found = search(knot_path.knots[first], knot_path.knots[last], std::size_t{1000} << widening);
        if (found && graft(knot_path, first, last, found.path)) leg = first;
      }
    }
    polish_free(knot_path);
    return true;
  }

  /// Exchanges a chain for a cheaper one, if short searches between the ends find any. The first minds the margin. If
  /// the best so far shuffles to and fro, the others use all the room that there is, in finer steps.
  void reconsider(std::optional<KnotPath>& knot_path, bool may_reverse) const {
    const auto consider = [&](const Found& found) {
      const std::optional<KnotPath> other = found ? knot_path_of(found.path) : std::nullopt;
      if (!other || (other->reverses() && !may_reverse)) return;
      if (!knot_path || other->cost(leg_planner_) < knot_path->cost(leg_planner_)) knot_path = other;
    };
    consider(search(start_, goal_, 6000));
    for (const double share : {0.2, 0.12, 0.08}) {
      if (!knot_path || knot_path->path(leg_planner_).cusps() < 4) return;
      consider(fallback_({model_, start_, goal_, {}, meter_.rest(6000), share * model_.kinematics.radius}));
    }
  }

  /// A free path, polished. None if laying it out again makes it touch, which only rounding can.
  [[nodiscard]] std::optional<KnotPath> knot_path_of(const Path<Curve>& path) const {
    KnotPath knot_path{{start_, goal_}, {Leg{}}};
    if (!graft(knot_path, 0, 1, path)) return std::nullopt;
    polish_free(knot_path);
    return knot_path;
  }

  /// The appraiser may be wrong, so what comes of a chain that is known to be free is checked again.
  void polish_free(KnotPath& knot_path) const {
    KnotPath better = knot_path;
    PatternSearch{leg_planner_, better, meter_, 0}.run();
    if (better.check(leg_planner_)) knot_path = std::move(better);
  }

  /// Puts a path between two knots of a chain, with a knot at each of its joints, if it is free.
  bool graft(KnotPath& knot_path, std::size_t first, std::size_t last, const Path<Curve>& path) const {
    KnotPath part{{knot_path.knots[first]}, {}};
    for (const Curve& curve : path.motions()) {
      if (curve.length() == 0 && path.length() > 0) continue;
      part.legs.push_back(leg_planner_.leg_of(part.knots.back(), MoveSequence::of(curve)));
      part.knots.push_back({curve.to(), model_.min_radius});
    }
    part.knots.back() = knot_path.knots[last];
    if (!part.check(leg_planner_)) return false;
    splice(knot_path.knots, first, last + 1 - first, part.knots);
    splice(knot_path.legs, first, last - first, part.legs);
    return true;
  }

  RobotModel model_;
  std::optional<CellCosts> costs_;
  LegPlanner leg_planner_;
  const Fallback& fallback_;
  Knot start_;
  Knot goal_;
  BudgetMeter& meter_;
};

}  // namespace wend::detail::routing
