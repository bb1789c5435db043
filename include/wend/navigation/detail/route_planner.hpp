#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "wend/collision/first_blocked.hpp"
#include "wend/navigation/detail/guide/guide_search.hpp"
#include "wend/navigation/detail/guide/one_way_proof.hpp"
#include "wend/navigation/detail/map/map_state.hpp"
#include "wend/navigation/detail/optimisation/goal_relaxer.hpp"
#include "wend/navigation/detail/optimisation/path_optimiser.hpp"
#include "wend/worlds/detail/connectivity_test.hpp"

namespace wend::detail::routing {

/// The navigator's pipeline for one robot with one padding: from two free ends, by a guide search and path
/// optimisation, to a route. Not copyable: its region graphs refer to its total of preparation time.
class RoutePlanner {
 public:
  using Found = Result<Path<Curve>>;

  /// The map must outlive it. If there is a `confinement`, the checker keeps the body inside that.
  RoutePlanner(MapState& map, RobotModel model, RobotChecker checker, const std::optional<Box>& confinement)
      : map_{map},
        source_{map.walls(confinement)},
        model_{std::move(model)},
        checker_{with_rules(std::move(checker), map.costs().traffic)},
        fallback_{map.fallback(checker_, confinement)} {
    if (source_.grid != nullptr) cells_.emplace(*source_.grid);
  }
  RoutePlanner(const RoutePlanner&) = delete;
  RoutePlanner& operator=(const RoutePlanner&) = delete;

  [[nodiscard]] const RobotModel& model() const { return model_; }
  [[nodiscard]] const RobotChecker& checker() const { return checker_; }
  [[nodiscard]] const Box& bounds() const { return source_.bounds; }
  [[nodiscard]] double preparation_seconds() const { return preparation_.seconds; }

  void prepare() {
    if (source_.grid != nullptr) GridAccess::clearances(*source_.grid).prepare(GridAccess::rows(*source_.grid));
    graph_at(level_for(bounds().size().maxCoeff())).prepare(bounds());
  }

  /// The result of a guide search, straightened, and the graph that it is on. It is valid until the map changes.
  struct Guide {
    GuidePath path;
    const RegionGraph* graph;
  };

  [[nodiscard]] Guide guide_between(const Knot& start, const Knot& goal, BudgetMeter& meter) {
    int level = level_for((goal.pose.position() - start.pose.position()).norm());
    std::optional<ConnectivityTest> flood_fill;
    const auto flood = [&](std::size_t tiles) {
      if (!flood_fill) flood_fill = flood_between(start, goal);
      return flood_fill && flood_fill->is_disconnected(tiles);
    };
    const auto search = [&] { return find_guide(graph_at(level), centre_at(start), centre_at(goal), flood, meter); };
    // A search that outgrows its lattice begins again on a coarser one.
    const int coarsest = level_for(longest_detour * bounds().size().sum());
    GuidePath guide = search();
    for (; guide.status == Status::budget_exhausted && level < coarsest && meter.allows(0); guide = search()) ++level;
    const RegionGraph& graph = graph_at(level);
    guide.is_proved_disconnected = is_disconnected(guide, graph, start, goal, meter);
    if (!guide.points.empty()) pin_and_straighten(graph, start, guide, goal, false);
    return {std::move(guide), &graph};
  }

  Found plan(const Knot& start, const Knot& goal, BudgetMeter& meter) {
    return plan(start, guide_between(start, goal, meter), goal, meter, std::nullopt);
  }

  /// The fallback planner's search for the whole route takes at most `iterations`.
  Found plan(const Knot& start, const Guide& guide, const Knot& goal, BudgetMeter& meter,
             std::optional<std::size_t> iterations) {
    const GuidePath& path = guide.path;
    // If the guide search found nothing but proved nothing, its path is empty, and the fallback planner decides.
    Found found{.status = path.is_proved_disconnected ? Status::no_path : path.status};
    if (!path.is_proved_disconnected && (path.status == Status::solved || path.status == Status::no_path))
      found = route_along(*guide.graph, start, path, goal, meter, iterations);
    found.stats.nodes = path.nodes;
    return found;
  }

  /// The result for an exact goal, or one with fewer manoeuvres that ends within a tolerance of it.
  Found relaxed(const Knot& start, const Found& exact, const Knot& goal, const Tolerance& arrival, BudgetMeter& meter) {
    if (arrival.distance == 0 && arrival.angle == 0) return exact;
    const RouteEvaluator evaluator = evaluator_for(exact.path.length());
    Found found = GoalRelaxer{evaluator, goal, arrival}.relaxed(start, exact, meter);
    found.stats = exact.stats;
    return found;
  }

  /// For paths of about this length. It is valid until the map changes.
  [[nodiscard]] RouteEvaluator evaluator_for(double length) { return {graph_at(level_for(length)), checker_}; }

  /// Whether the vehicle can make each move of a path, within the bounds.
  [[nodiscard]] bool can_drive(const Path<Curve>& path) const {
    return std::all_of(path.motions().begin(), path.motions().end(), [&](const Curve& curve) {
      return model_.kinematics.can_drive(curve) && curve.stays_within(bounds());
    });
  }

  Found plan_along(const Knot& start, const Path<Line<2>>& line, const Knot& goal, BudgetMeter& meter) {
    // A line that crosses a wall passes that on no side.
    const bool keeps_sides = !first_blocked(point_checker(), line);
    const RegionGraph& graph = graph_at(level_for(line.length()));
    GuidePath guide{.points = line.states()};
    pin_and_straighten(graph, start, guide, goal, keeps_sides);
    return route_along(graph, start, guide, goal, meter, std::nullopt, keeps_sides);
  }

  /// Optimises a free path, whose ends the robot passes if it `is_moving`. One with a limit on its curvature rate that
  /// begins in a turn keeps that turn, since the steering wheel is already there.
  Found improve(const Path<Curve>& path, BudgetMeter& meter, bool is_moving = false) {
    if (!model_.kinematics.has_curvature_rate_limit()) return optimise(path, meter, is_moving);
    const CurvatureRateLimit rate_limit = model_.kinematics.rate_limit();
    const std::vector<Curve> curves = rate_limit.regrouped(path.motions());
    if (rate_limit.is_same(piece_from(path, 0).curvature, 0)) return optimise(Path{curves}, meter, is_moving);
    const RouteEvaluator evaluator = evaluator_for(path.length());
    if (curves.size() == 1) return evaluator.result_of(path);
    const Found rest = optimise(Path{std::vector(curves.begin() + 1, curves.end())}, meter, is_moving);
    return evaluator.result_of(concatenated(Path{std::vector{curves.front()}}, rest.path));
  }

 private:
  /// How many times more a route may cost for keeping the steering reserve, besides the reserve's own share.
  static constexpr double reserve_allowance = 1.2;
  /// Poses that Hybrid A* may close in an attempt that has another after it: some tens of milliseconds.
  static constexpr std::size_t attempt_iterations = 20'000;
  /// In nodes: the longest query on one lattice. A search along it enters a few hundred tiles, or a few thousand in
  /// clutter.
  static constexpr double nodes_on_level = 8192;
  /// In sizes of the world. The lattice for a query of this length covers the world with few enough tiles for any
  /// search.
  static constexpr double longest_detour = 16;

  [[nodiscard]] static RobotChecker with_rules(RobotChecker checker, const TrafficRules& rules) {
    if (!rules.is_directed()) return checker;
    return checker.directed([&rules](const Curve& curve) { return rules.allows(curve); });
  }

  Found optimise(const Path<Curve>& path, BudgetMeter& meter, bool is_moving) {
    const RegionGraph& own = graph_at(level_for(path.length()));
    const Knot start{.pose = path.from(), .is_moving = is_moving};
    const Knot goal{.pose = path.to(), .is_moving = is_moving};
    const auto optimiser = [&](double radius_factor) {
      return PathOptimiser{own, own.model().with_wider_turns(radius_factor), checker_, fallback_, start, goal, meter};
    };
    Found found = optimiser(1).optimised(path);
    if (model_.steering_reserve == 0) return found;
    Found gentle = optimiser(1 + model_.steering_reserve).refitted(found.path);
    return is_worth_reserve(gentle, found) ? gentle : found;
  }

  /// Level 0 is the robot's own lattice, and each level is four times as coarse as the one before.
  [[nodiscard]] int level_for(double distance) const {
    return static_cast<int>(std::ceil(std::log2(max_of(distance / (nodes_on_level * model_.spacing), 1.0)) / 2));
  }

  const RegionGraph& graph_at(int level) {
    auto known = graphs_.find(level);
    if (known == graphs_.end()) {
      RobotModel coarser = model_;
      coarser.spacing = std::ldexp(model_.spacing, 2 * level);
      known = graphs_
                  .try_emplace(level, source_, coarser, map_.costs(), point_checker(), map_.tiles_for(coarser, source_),
                               preparation_)
                  .first;
    }
    known->second.catch_up(map_.changes());
    return known->second;
  }

  /// A checker for a robot of no size, in the same world.
  [[nodiscard]] RobotChecker point_checker() const { return checker_.core(model_.reach); }

  /// Where the centre of the body's inscribed disc is.
  [[nodiscard]] Point centre_at(const Knot& end) const {
    return end.pose.position() + rotated(model_.disc_centre, direction(end.pose.heading));
  }

  /// At an end with any heading, the centre of the inscribed disc may be anywhere on a circle. If the disc is free all
  /// round that circle, one place on it stands for all.
  [[nodiscard]] bool centre_is_known(const Knot& end) const {
    return model_.disc_centre.isZero(0) || !end.any_heading ||
           point_checker().grown(model_.disc_radius + model_.disc_centre.norm()).is_free(end.pose.position());
  }

  [[nodiscard]] bool centres_are_known(const Knot& start, const Knot& goal) const {
    return centre_is_known(start) && centre_is_known(goal);
  }

  /// A flood fill of a grid, for a disc that the body contains.
  [[nodiscard]] std::optional<ConnectivityTest> flood_between(const Knot& start, const Knot& goal) {
    const bool is_central = centres_are_known(start, goal);
    const double radius = is_central ? model_.disc_radius : checker_.core(0).radius();
    if (!cells_ || (radius == 0 && !model_.is_round())) return std::nullopt;
    const auto cell_at = [&](const Knot& end) {
      return source_.grid->cell_at(is_central ? centre_at(end) : end.pose.position()).value_or(Cell{});
    };
    return ConnectivityTest{cells_->throughout(radius), cell_at(start), cell_at(goal)};
  }

  /// Whether it is proved that there is no path: by the guide search if its lattice is fine enough, and else by a chain
  /// of obstacles that separates the ends.
  [[nodiscard]] bool is_disconnected(const GuidePath& guide, const RegionGraph& graph, const Knot& start,
                                     const Knot& goal, BudgetMeter& meter) const {
    const RobotModel& model = graph.model();
    if (guide.is_proved_disconnected) return true;
    if (guide.status == Status::no_path &&
        (checker_.is_directed() ? is_cut_off(graph.field(), map_.costs().traffic, checker_.core(0).radius(),
                                             start.pose.position(), goal.pose.position(), meter)
                                : !model.is_thin() && centres_are_known(start, goal)))
      return true;
    const bool in_doubt = guide.seems_too_narrow || (guide.status == Status::no_path && source_.cell == 0);
    if (!in_doubt) return false;
    if (model.disc_centre.isZero(0) || (!centre_is_known(start) && !centre_is_known(goal)))
      return checker_.is_disconnected(
          {bounds(), start.pose.position(), {goal.pose.position(), 0}, max_disconnection_effort, &meter});
    const auto [from, to] = centre_is_known(start) ? std::pair{start, goal} : std::pair{goal, start};
    const Circle around =
        centre_is_known(to) ? Circle{centre_at(to), 0} : Circle{to.pose.position(), model.disc_centre.norm()};
    return point_checker()
        .grown(model.disc_radius)
        .is_disconnected(
            {bounds().grown(model.disc_centre.norm()), centre_at(from), around, max_disconnection_effort, &meter});
  }

  static void pin_and_straighten(const RegionGraph& graph, const Knot& start, GuidePath& guide, const Knot& goal,
                                 bool keeps_sides) {
    guide.points.resize(max_of<std::size_t>(guide.points.size(), 2), Point::Zero());
    guide.points.front() = start.pose.position();
    guide.points.back() = goal.pose.position();
    straighten(graph, guide, keeps_sides);
  }

  /// Fits a route to a guide path. A car keeps its steering reserve if a short search finds a way to.
  Found route_along(const RegionGraph& graph, const Knot& start, const GuidePath& guide, const Knot& goal,
                    BudgetMeter& meter, std::optional<std::size_t> most_iterations, bool keeps_sides = false) {
    const double room = model_.follows_any_line() ? infinity : room_along(graph, guide);
    const std::size_t attempt = min_of(attempt_iterations, most_iterations.value_or(unlimited));
    const auto shape = [&](RobotModel model, std::optional<std::size_t> iterations) {
      model.keeps_sides = keeps_sides;
      const auto optimiser = [&](const RobotModel& own) {
        return PathOptimiser{graph, own, checker_, fallback_, start, goal, meter};
      };
      if (!model.kinematics.has_curvature_rate_limit()) return optimiser(model).along(guide, room, iterations);
      return optimiser(model).along_plain_route(optimiser(model.without_rate_limit()).along(guide, room, attempt), room,
                                                iterations);
    };
    if (model_.steering_reserve == 0) return shape(graph.model(), most_iterations);
    Found gentle = shape(graph.model().with_wider_turns(1 + model_.steering_reserve), attempt);
    if (gentle && !may_gain_at_full_lock(gentle.path)) return gentle;
    const Found tight = shape(graph.model(), gentle ? attempt : most_iterations);
    return gentle && is_worth_reserve(gentle, tight) ? gentle : tight;
  }

  /// Whether a path manoeuvres between ends that are near each other. The goal may then be only just out of reach, for
  /// want of the reserve.
  [[nodiscard]] bool may_gain_at_full_lock(const Path<Curve>& path) const {
    const Manoeuvres manoeuvres{path};
    return (path.to().position() - path.from().position()).norm() < model_.horizon() &&
           (manoeuvres.cusps > 0 || manoeuvres.turning > 1.5 * pi);
  }

  /// The reserve may add its own share to a route's cost, and a little more.
  [[nodiscard]] bool is_worth_reserve(const Found& gentle, const Found& tight) const {
    return gentle.cost < (reserve_allowance + model_.steering_reserve) * tight.cost;
  }

  MapState& map_;
  WallSource source_;
  RobotModel model_;
  RobotChecker checker_;

  Fallback fallback_;
  Stopwatch::Total preparation_;
  std::map<int, RegionGraph> graphs_;  ///< By level.
  std::optional<DiscCells> cells_;
};

}  // namespace wend::detail::routing
