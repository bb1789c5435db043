#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "wend/navigation/detail/fallback/fallback_query.hpp"
#include "wend/navigation/detail/guide/guide_search.hpp"
#include "wend/navigation/detail/optimisation/manoeuvre_search.hpp"
#include "wend/objectives/cost_sum.hpp"

namespace wend::detail::routing {

/// Turns a guide path into a collision-free route for a vehicle. It fits the vehicle's curves to the guide's corners
/// and optimises them locally. It calls the fallback planner only where they stay blocked, or cost far more than the
/// guide.
///
/// The navigator's guarantee rests on one invariant: a `KnotPath` leaves `fitted_through`, `repair` or `knot_path_of`
/// only after `KnotPath::check` has given each leg to the exact checker, and only one that is not blocked becomes a
/// result. Any other result is a path that the fallback planner or the caller has checked.
///
/// Not copyable: its `LegPlanner` refers to its model.
class PathOptimiser {
 public:
  using Found = Result<Path<Curve>>;

  /// `model` is the graph's own, or that with another turning radius.
  PathOptimiser(const RegionGraph& graph, RobotModel model, const RobotChecker& checker, const Fallback& search,
                const Knot& start, const Knot& goal, BudgetMeter& meter)
      : model_{std::move(model)},
        costs_{graph.costs()},
        leg_planner_{graph.field(), model_, costs_, checker},
        fallback_{search},
        start_{with_radius(start)},
        goal_{with_radius(goal)},
        meter_{meter} {}
  PathOptimiser(const PathOptimiser&) = delete;
  PathOptimiser& operator=(const PathOptimiser&) = delete;

  /// The guide may have no points, and `room` is its least clearance. A search for the whole route takes at most
  /// `iterations`.
  Found along(const GuidePath& guide, double room, std::optional<std::size_t> iterations) const {
    return repair_or_search(guide.points.empty() ? std::nullopt : fitted_to(guide.points),
                            {over_guide.of(guide.cost, model_), over_guide_in_reverse.of(guide.cost, model_), room},
                            iterations);
  }

  /// For a car with a limit on its curvature rate. The route of a `plain` car, which has none, shows where the turns
  /// are.
  Found along_plain_route(const Found& plain, double room, std::optional<std::size_t> iterations) const {
    const double cost = over_plain_route.of(plain.cost, model_);
    return repair_or_search(plain ? fitted_through(knots_between_turns(start_, plain.path, goal_)) : std::nullopt,
                            {cost, cost, room}, iterations);
  }

  /// Optimises a free path between the ends. The result is free too.
  Found optimised(const Path<Curve>& path) const {
    const std::optional<KnotPath> knot_path = knot_path_of(path);
    return result_of(knot_path ? knot_path->path(leg_planner_) : path);
  }

  /// Fits new curves through the joints of a path, if they can be made free.
  Found refitted(const Path<Curve>& path) const {
    std::vector<Knot> knots{start_};
    for (const Curve& curve : path.motions()) knots.push_back({curve.to(), model_.min_radius});
    knots.back() = goal_;
    const std::optional<KnotPath> knot_path = fitted_through(knots);
    return knot_path && !knot_path->is_blocked() ? result_of(knot_path->path(leg_planner_))
                                                 : Found{.status = Status::budget_exhausted};
  }

 private:
  /// How much more than a reference a fitted route may cost before a search is worth its time.
  struct CostAllowance {
    double factor;
    double detours;

    [[nodiscard]] double of(double cost, const RobotModel& model) const {
      return factor * cost + detours * model.detour_length();
    }
  };
  static constexpr CostAllowance over_guide{1.2, 8};  ///< The guide ignores headings, so both ends may need a loop.
  static constexpr CostAllowance over_guide_in_reverse{1.05, 6};  ///< An owner minds reversing more than a loop.
  static constexpr CostAllowance over_plain_route{1.05, 3};       ///< Clothoids lengthen turns only a little.

  /// What a route is held against.
  struct Expectation {
    double cost;
    double cost_in_reverse;  ///< For one that reverses.
    double room;             ///< The least clearance that the way has for a disc.
  };

  // Poses that Hybrid A* may close. These searches are optional, so they are held to some milliseconds.
  static constexpr std::size_t repair_iterations = 1000;
  static constexpr std::size_t alternative_iterations = 6000;
  static constexpr std::size_t improving_iterations = 1500;  ///< If there is a free path already.

  /// A robot that passes an end begins with a tight curve there, even if it could turn in place.
  [[nodiscard]] Knot with_radius(Knot end) const {
    end.radius = end.any_heading ? 0 : max_of(model_.min_radius, end.is_moving ? model_.preferred_radius / 2 : 0);
    return end;
  }

  [[nodiscard]] Found result_of(Path<Curve> path) const {
    return solved(CostSum{leg_planner_.approximate_cost(), leg_planner_.gears()}, std::move(path), {});
  }

  /// Repairs a first attempt, compares it with searches if it costs more than expected, and in the end falls back on a
  /// search with the whole budget.
  Found repair_or_search(std::optional<KnotPath> knot_path, const Expectation& expected,
                         std::optional<std::size_t> iterations) const {
    if (knot_path) improve_ends(*knot_path);
    const bool was_blocked = !knot_path || knot_path->is_blocked();
    if (knot_path && was_blocked && !repair(*knot_path)) knot_path.reset();
    const bool is_too_costly = !knot_path || (!model_.keeps_sides && knot_path->cost(leg_planner_) > expected.cost);
    if (is_too_costly && !model_.follows_any_line()) try_searches(knot_path, was_blocked || model_.reverses_freely);
    std::size_t effort = improving_iterations;
    if (!knot_path) {
      const Found found = fallback_({model_, start_, goal_, costs_, meter_.rest(iterations)});
      if (found) knot_path = knot_path_of(found.path);
      if (!knot_path) return found ? result_of(found.path) : found;
      effort = min_of(max_of(effort, 2 * found.stats.iterations), iterations.value_or(unlimited));
    }
    if (was_blocked || is_too_costly) improve_ends(*knot_path);
    if (!model_.follows_any_line() && !model_.keeps_sides) try_padded_search(*knot_path, expected, effort);
    return result_of(knot_path->path(leg_planner_));
  }

  void improve_ends(KnotPath& knot_path) const {
    if (model_.kinematics.turns_in_place || model_.keeps_sides) return;
    for (const ManoeuvreSearch::End end : {ManoeuvreSearch::End::start, ManoeuvreSearch::End::goal})
      ManoeuvreSearch{leg_planner_, knot_path, end, meter_}.run();
  }

  /// Tries a search by length for a padded body, if a path comes far nearer to something than its ends and its way call
  /// for, or reverses at a high cost. That search is quick, and optimisation cannot change a manoeuvre.
  void try_padded_search(KnotPath& knot_path, const Expectation& expected, std::size_t iterations) const {
    constexpr double share_of_room = 0.5;  // The padding. With more, the search would often fail.
    constexpr double grazing = 0.6;        // As a share of the padding.
    const ApproximateCost& cost = leg_planner_.approximate_cost();
    constexpr double share_at_ends = 0.9;  // Of the clearance there, which is approximate.
    const double padding = min_of(share_of_room * min_of(model_.margin, expected.room),
                                  share_at_ends * min_of(cost.clearance(start_.pose), cost.clearance(goal_.pose)));
    const auto grazes = [&](const Leg& leg) { return leg.estimate.least < grazing * padding; };
    const bool is_poor = std::any_of(knot_path.legs.begin(), knot_path.legs.end(), grazes) ||
                         (knot_path.reverses() && knot_path.cost(leg_planner_) > expected.cost_in_reverse);
    if (!(padding > 0) || !is_poor) return;
    std::optional<KnotPath> other =
        alternative_from(fallback_({model_, start_, goal_, costs_, meter_.rest(iterations), std::nullopt, padding}),
                         knot_path.reverses() || model_.reverses_freely);
    if (!other) return;
    improve_ends(*other);
    if (other->cost(leg_planner_) < knot_path.cost(leg_planner_)) knot_path = std::move(*other);
  }

  /// The result may be blocked. There is none if the vehicle has no curves between the ends.
  [[nodiscard]] std::optional<KnotPath> fitted_through(const std::vector<Knot>& knots) const {
    // At first the penalty for being blocked is about one detour round an obstacle, so a way that is nearly free beats
    // a long way round. If that stays blocked, the penalty becomes so high that any free way wins.
    constexpr std::array penalty_factors{1.0, 20.0};
    const double penalty = 2 * model_.detour_length();
    std::optional<KnotPath> knot_path = cheapest_path_through(leg_planner_, knots, penalty);
    for (const double factor : penalty_factors) {
      if (!knot_path) break;
      PatternSearch{leg_planner_, *knot_path, meter_, factor * penalty}.run();
      if (knot_path->check(leg_planner_)) break;
    }
    return knot_path;
  }

  [[nodiscard]] std::optional<KnotPath> fitted_to(const std::vector<Point>& line) const {
    std::optional<KnotPath> rounded = fitted_through(knots_along(model_, start_, line, goal_, model_.preferred_radius));
    if (!model_.kinematics.turns_in_place || (rounded && !rounded->is_blocked())) return rounded;
    // A robot that turns in place at each corner stays on the polyline.
    std::vector<Knot> corners = knots_along(model_, start_, line, goal_, 0);
    corners.front().radius = corners.back().radius = 0;
    std::optional<KnotPath> sharp = fitted_through(corners);
    return !rounded || (sharp && !sharp->is_blocked()) ? sharp : rounded;
  }

  /// A short search whose objective includes the clearance.
  Found search(const Knot& from, const Knot& to, std::size_t iterations) const {
    return fallback_({model_, from, to, leg_planner_.approximate_cost(), meter_.rest(iterations)});
  }

  /// Replaces each blocked section by a search between the knots around it, and widens the section if that fails. It
  /// returns false if the section would have to be the whole path.
  bool repair(KnotPath& knot_path) const {
    // Each doubles the search. After that, one for the whole route is cheaper.
    constexpr std::size_t most_widenings = 3;
    for (std::size_t leg = 0; leg < knot_path.legs.size(); ++leg) {
      for (std::size_t widening = 0; knot_path.legs[leg].is_blocked; ++widening) {
        const std::size_t first = leg - min_of(widening, leg);
        std::size_t last = min_of(leg + 1 + widening, knot_path.legs.size());
        while (last < knot_path.legs.size() && knot_path.legs[last].is_blocked) ++last;
        if (widening == most_widenings || last - first == knot_path.legs.size() || meter_.interrupted()) return false;
        const Found found = search(knot_path.knots[first], knot_path.knots[last], repair_iterations << widening);
        if (found && splice_in(knot_path, first, last, found.path)) leg = first;
      }
    }
    optimise_free(knot_path);
    return true;
  }

  /// Replaces a path by a cheaper one, if short searches between the ends find any. The first search weighs clearance.
  /// If the best path so far changes gear often, further searches use all the room, in shorter steps.
  void try_searches(std::optional<KnotPath>& knot_path, bool may_reverse) const {
    constexpr std::size_t many_cusps = 4;               // Turning round or parking seldom needs more than three.
    constexpr std::array finer_steps{0.2, 0.12, 0.08};  // In turning radii. Hybrid A*'s own step is a third.
    const auto consider = [&](const Found& found) {
      const std::optional<KnotPath> other = alternative_from(found, may_reverse);
      if (other && (!knot_path || other->cost(leg_planner_) < knot_path->cost(leg_planner_))) knot_path = other;
    };
    consider(search(start_, goal_, knot_path ? improving_iterations : alternative_iterations));
    for (const double share : finer_steps) {
      if (!knot_path || knot_path->path(leg_planner_).cusps() < many_cusps) return;
      consider(fallback_(
          {model_, start_, goal_, {}, meter_.rest(alternative_iterations), share * model_.kinematics.radius}));
    }
  }

  /// What a search has found, optimised, unless that reverses and must not.
  [[nodiscard]] std::optional<KnotPath> alternative_from(const Found& found, bool may_reverse) const {
    std::optional<KnotPath> knot_path = found ? knot_path_of(found.path) : std::nullopt;
    if (knot_path && knot_path->reverses() && !may_reverse) knot_path.reset();
    return knot_path;
  }

  /// A free path as an optimised `KnotPath`. There is none if rounding makes it touch when it is laid out again.
  [[nodiscard]] std::optional<KnotPath> knot_path_of(const Path<Curve>& path) const {
    KnotPath knot_path{{start_, goal_}, {Leg{}}};
    if (!splice_in(knot_path, 0, 1, path)) return std::nullopt;
    optimise_free(knot_path);
    return knot_path;
  }

  /// Optimises a free path. The approximate cost can miss a contact, so the result is kept only if the exact checker
  /// passes it.
  void optimise_free(KnotPath& knot_path) const {
    KnotPath better = knot_path;
    PatternSearch{leg_planner_, better, meter_, 0}.run();
    if (better.check(leg_planner_)) knot_path = std::move(better);
  }

  /// Replaces the legs between two knots by a path, with a knot at each of its joints, if that is free.
  bool splice_in(KnotPath& knot_path, std::size_t first, std::size_t last, const Path<Curve>& path) const {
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
  const MapCosts& costs_;
  LegPlanner leg_planner_;
  const Fallback& fallback_;
  Knot start_;
  Knot goal_;
  BudgetMeter& meter_;
};

}  // namespace wend::detail::routing
