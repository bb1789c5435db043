#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "wend/navigation/detail/optimisation/path_optimiser.hpp"
#include "wend/navigation/detail/optimisation/route_merger.hpp"

namespace wend::detail::routing {

/// Takes a query from two free ends to a route, by the quickest means that will do. It keeps the floors, which refer to
/// it, so it stays put.
class RoutePlanner {
 public:
  using Found = Result<Path<Curve>>;

  RoutePlanner(WallSource source, RobotModel model, double steering_reserve, RobotChecker checker,
               const MapCosts& costs, Fallback search)
      : source_{std::move(source)},
        model_{std::move(model)},
        reserve_{steering_reserve},
        checker_{std::move(checker)},
        costs_{costs},
        fallback_{std::move(search)} {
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
    floor(level_for(bounds().size().maxCoeff())).prepare(bounds());
  }

  void forget(const std::vector<Box>& changes) {
    for (auto& [level, own] : floors_) own.forget(changes);
  }

  Found plan(const Knot& start, const Knot& goal, BudgetMeter& meter) {
    int level = level_for((goal.pose.position() - start.pose.position()).norm());
    std::optional<ConnectivityTest> regions;
    const auto flood = [&](std::size_t tiles) {
      if (!regions) regions = regions_between(start, goal);
      return regions && regions->is_disconnected(tiles);
    };
    const auto search = [&] { return find_guide(floor(level), centre_at(start), centre_at(goal), flood, meter); };
    GuidePath guide = search();
    for (; guide.status == Status::budget_exhausted && level < level_for(16 * bounds().size().sum()) && meter.allows(0);
         guide = search())
      ++level;

    Found found{.status = guide.status};
    if (is_disconnected(guide, floor(level).model(), start, goal, meter)) found.status = Status::no_path;
    else if (guide.status == Status::solved || guide.status == Status::no_path)
      found = follow(floor(level), start, guide, goal, meter);
    found.stats.nodes = guide.nodes;
    return found;
  }

  Found plan_along(const Knot& start, const Path<Line<2>>& line, const Knot& goal, BudgetMeter& meter) {
    return follow(floor(level_for(line.length())), start, {.points = line.states()}, goal, meter);
  }

  /// The path is free. A smooth one that begins in a turn keeps that turn, since the wheel is where it says.
  Found improve(const Path<Curve>& path, BudgetMeter& meter) {
    if (!model_.kinematics.has_curvature_rate_limit()) return reshape(path, meter);
    const CurvatureRateLimit rate_limit = model_.kinematics.rate_limit();
    const std::vector<Curve> curves = rate_limit.regrouped(path.motions());
    if (rate_limit.is_same(piece_from(path, 0).curvature, 0)) return reshape(Path{curves}, meter);
    const RouteMerger merger{floor(level_for(path.length())), 1, checker_};
    if (curves.size() == 1) return merger.result_of(path);
    return merger.result_of(
        prepended(curves.front(), reshape(Path{std::vector(curves.begin() + 1, curves.end())}, meter).path));
  }

  struct Choice {
    Found found;
    bool is_kept = false;
  };

  /// Between what is left of an old path, that with more room round what has appeared, and a new one. Each must be
  /// clearly better than the one before it to be taken. `here` is the start, with its heading even if a disc's.
  Choice replan(const Path<Curve>& old, const Knot& here, const Knot& start, const Knot& goal, BudgetMeter& meter) {
    const RouteMerger merger{floor(level_for(old.length())), 1 + reserve_, checker_};
    Found fresh = plan_afresh(merger, old, start, goal, meter);
    const bool leads_there = !old.empty() && old.to().position() == goal.pose.position();
    // Where any heading will do, a robot that is there already has nothing to turn for.
    if (fresh && goal.any_heading && fresh.path.length() <= 1e-9 * model_.detour_length())
      return {merger.result_of(Path{std::vector{Curve{Piece{here.pose}}}}), leads_there};
    if (fresh && model_.kinematics.turns_in_place && !here.any_heading)
      fresh = merger.result_of(merger.without_first_stop(fresh.path, here.pose));
    const std::optional<Path<Curve>> rest = leads_there ? merger.rest_of(old, here) : std::nullopt;
    if (!rest || !can_take(*rest)) return {fresh};

    Choice same_way{merger.result_of(*rest), true};
    const double worthwhile = model_.detour_length() / 4;
    if (const double extra = merger.extra_cost(*rest); extra > worthwhile) {
      const Found roomier = improve(*rest, meter);
      if (merger.extra_cost(roomier.path) < extra - worthwhile && roomier.cost < same_way.found.cost - worthwhile)
        same_way = {roomier};
    }
    return 1.1 * fresh.cost + model_.detour_length() < same_way.found.cost ? Choice{fresh} : same_way;
  }

 private:
  Found reshape(const Path<Curve>& path, BudgetMeter& meter) {
    RegionGraph& own = floor(level_for(path.length()));
    const auto optimiser = [&](double widening) {
      return PathOptimiser{
          own, own.model().with_wider_turns(widening), checker_, fallback_, {path.from()}, {path.to()}, meter};
    };
    Found found = optimiser(1).optimised(path);
    if (reserve_ == 0) return found;
    Found gentle = optimiser(1 + reserve_).refitted(found.path);
    return gentle.cost < (1.2 + reserve_) * found.cost ? gentle : found;
  }

  /// A smooth car that is in a turn of its old path first straightens its wheel, if there is room and a way on from
  /// there.
  Found plan_afresh(const RouteMerger& merger, const Path<Curve>& old, const Knot& start, const Knot& goal,
                    BudgetMeter& meter) {
    if (const std::optional<Curve> lead = merger.straightening(old, start)) {
      if (const Found rest = plan({lead->to()}, goal, meter)) return merger.result_of(prepended(*lead, rest.path));
    }
    return plan(start, goal, meter);
  }

  [[nodiscard]] bool can_take(const Path<Curve>& path) const {
    return std::all_of(path.motions().begin(), path.motions().end(), [&](const Curve& curve) {
      return model_.kinematics.can_drive(curve) && curve.stays_within(bounds()) && checker_.is_free(curve);
    });
  }

  /// The robot's own lattice serves for up to 8,192 nodes. Each level is four times as coarse.
  [[nodiscard]] int level_for(double distance) const {
    return static_cast<int>(std::ceil(std::log2(max_of(distance / (8192 * model_.spacing), 1.0)) / 2));
  }

  RegionGraph& floor(int level) {
    if (const auto known = floors_.find(level); known != floors_.end()) return known->second;
    RobotModel coarser = model_;
    coarser.spacing = std::ldexp(model_.spacing, 2 * level);
    return floors_.try_emplace(level, source_, coarser, costs_, checker_.core(model_.reach), preparation_)
        .first->second;
  }

  [[nodiscard]] Point centre_at(const Knot& end) const {
    return end.pose.position() + rotated(model_.disc_centre, direction(end.pose.heading));
  }

  /// At an end that may face any way, the body's widest disc may be anywhere on a circle. If that circle is free, one
  /// place on it stands for all.
  [[nodiscard]] bool centre_is_known(const Knot& end) const {
    return model_.disc_centre.isZero(0) || !end.any_heading ||
           checker_.core(model_.reach)
               .grown(model_.disc_radius + model_.disc_centre.norm())
               .is_free(end.pose.position());
  }

  [[nodiscard]] bool centres_are_known(const Knot& start, const Knot& goal) const {
    return centre_is_known(start) && centre_is_known(goal);
  }

  /// On a grid, for a disc that the body holds.
  [[nodiscard]] std::optional<ConnectivityTest> regions_between(const Knot& start, const Knot& goal) {
    const bool is_central = centres_are_known(start, goal);
    const double radius = is_central ? model_.disc_radius : checker_.core(0).radius();
    if (!cells_ || (radius == 0 && !model_.is_round())) return std::nullopt;
    const auto cell_at = [&](const Knot& end) {
      return source_.grid->cell_at(is_central ? centre_at(end) : end.pose.position()).value_or(Cell{});
    };
    return ConnectivityTest{cells_->throughout(radius), cell_at(start), cell_at(goal)};
  }

  /// Whether it is proved that there is no way.
  [[nodiscard]] bool is_disconnected(const GuidePath& guide, const RobotModel& model, const Knot& start,
                                     const Knot& goal, BudgetMeter& meter) const {
    if (guide.is_walled_off || (guide.status == Status::no_path && !model.is_thin() && centres_are_known(start, goal)))
      return true;
    const bool in_doubt = guide.is_doubtful || (guide.status == Status::no_path && source_.cell == 0);
    if (!in_doubt) return false;
    if (model.disc_centre.isZero(0) || (!centre_is_known(start) && !centre_is_known(goal)))
      return checker_.is_disconnected(
          {bounds(), start.pose.position(), {goal.pose.position(), 0}, full_effort, &meter});
    const auto [from, to] = centre_is_known(start) ? std::pair{start, goal} : std::pair{goal, start};
    const Circle around =
        centre_is_known(to) ? Circle{centre_at(to), 0} : Circle{to.pose.position(), model.disc_centre.norm()};
    return checker_.core(model.reach)
        .grown(model.disc_radius)
        .is_disconnected({bounds().grown(model.disc_centre.norm()), centre_at(from), around, full_effort, &meter});
  }

  /// A car keeps its reserve if a short search finds a way to.
  Found follow(RegionGraph& floor, const Knot& start, GuidePath guide, const Knot& goal, BudgetMeter& meter) {
    if (!guide.points.empty()) {
      guide.points.front() = start.pose.position();
      guide.points.resize(max_of<std::size_t>(guide.points.size(), 2), Point::Zero());
      guide.points.back() = goal.pose.position();
      straighten(floor, guide);
    }
    const auto shape = [&](const RobotModel& model, std::optional<std::size_t> iterations) {
      const auto optimiser = [&](const RobotModel& own) {
        return PathOptimiser{floor, own, checker_, fallback_, start, goal, meter};
      };
      if (!model.kinematics.has_curvature_rate_limit()) return optimiser(model).along(guide, iterations);
      return optimiser(model).along_plain_route(optimiser(model.plain()).along(guide, 20'000), iterations);
    };
    if (reserve_ > 0) {
      if (Found gentle = shape(floor.model().with_wider_turns(1 + reserve_), 20'000)) return gentle;
    }
    return shape(floor.model(), std::nullopt);
  }

  WallSource source_;
  RobotModel model_;
  double reserve_;
  RobotChecker checker_;
  MapCosts costs_;
  Fallback fallback_;
  Stopwatch::Total preparation_;
  std::map<int, RegionGraph> floors_;
  std::optional<DiscCells> cells_;
};

}  // namespace wend::detail::routing
