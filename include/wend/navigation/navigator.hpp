#pragma once

#include <cmath>
#include <concepts>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "wend/navigation/detail/ends.hpp"
#include "wend/navigation/detail/least_gap.hpp"
#include "wend/navigation/detail/pilot.hpp"
#include "wend/navigation/detail/searches.hpp"
#include "wend/navigation/explain.hpp"
#include "wend/navigation/keep_out.hpp"
#include "wend/navigation/route.hpp"

namespace wend {

/// Plans the routes that a robot's owner would drive: with room to spare, few manoeuvres, and by the owner's rules.
/// It is deterministic and needs no tuning. It owns its world and keeps what it has learned of it, so each thread
/// needs its own.
class Navigator {
 public:
  /// A `Vehicle::point` with a footprint is taken for a differential drive.
  template <PlanarWorld World>
  explicit Navigator(World world, const Robot& robot = {}, Preferences preferences = {})
      : own_{std::make_unique<Own>(std::move(world), robot, std::move(preferences))} {}

  /// With the keep-out zones among its obstacles.
  [[nodiscard]] const std::variant<OccupancyGrid, Scene>& world() const { return own_->world; }
  [[nodiscard]] const Robot& robot() const { return own_->robot; }
  [[nodiscard]] const Preferences& preferences() const { return own_->preferences; }
  [[nodiscard]] const RobotChecker& checker() const { return own_->checker; }

  /// The one in use: that of the preferences, or the default.
  [[nodiscard]] double margin() const { return own_->preferences.margin.value_or(build().margin); }

  /// Does now, for the whole world, what queries would otherwise do for each part that they first need.
  void prepare() { own_->pilot.prepare(); }

  /// A route that touches nothing and ends exactly where it was asked to. `no_path` is a proof. A point or a disc
  /// whose vehicle is `point` has no heading, so those of its ends are not used.
  Route plan(const RouteEnd& start, const RouteEnd& goal, const RouteOptions& options = {}) {
    return between(start, goal, options, [&](const Knot& from, const Knot& to, detail::Meter& meter) {
      return own_->pilot.plan(from, to, meter);
    });
  }

  /// The same, but it goes round things the way that a line does: another planner's path, say, or a sketch.
  Route plan_along(const RouteEnd& start, const Path<Line<2>>& line, const RouteEnd& goal,
                   const RouteOptions& options = {}) {
    if (line.empty()) throw std::invalid_argument{"plan_along: the line is empty"};
    for (const Point& point : line.states()) {
      if (!own_->pilot.bounds().contains(point))
        throw std::invalid_argument{"plan_along: " + detail::to_text(point) + " is outside the map"};
    }
    return between(start, goal, options, [&](const Knot& from, const Knot& to, detail::Meter& meter) {
      return own_->pilot.plan_along(from, line, to, meter);
    });
  }

  /// A route from a path that the robot can drive: with its manoeuvres, but more room and fewer wiggles.
  Route improve(const Path<Curve>& path, const Budget& budget = {}) {
    for (const Curve& curve : path.motions()) {
      if (!curve.stays_within(own_->pilot.bounds()) || !checker().is_free(curve))
        throw std::invalid_argument{"improve: the path is not free"};
      if (!build().wheels.can_drive(curve))
        throw std::invalid_argument{"improve: the path has a move that this vehicle cannot make"};
    }
    return between(RouteEnd{path.from()}, RouteEnd{path.to()}, {.budget = budget},
                   [&](const Knot&, const Knot&, detail::Meter& meter) { return own_->pilot.improve(path, meter); });
  }

  /// The least gap between the body and an obstacle along a path, to a hundredth of the body's width; `infinity` if
  /// there is no obstacle.
  [[nodiscard]] double least_clearance(const Path<Curve>& path) const {
    const double farthest = 4 * (own_->pilot.bounds().size().sum() + build().size());
    return detail::routing::least_gap(checker(), path, farthest,
                                      detail::max_of(build().spacing / 10, path.length() / 1e5));
  }

 private:
  using Knot = detail::routing::Knot;

  /// Its parts refer to one another, so it stays put when the navigator moves.
  struct Own {
    Robot robot;
    Preferences preferences;
    std::variant<OccupancyGrid, Scene> world;
    std::optional<CellCosts> costs;
    RobotChecker checker;
    std::function<std::string(const Place&)> why_blocked;
    detail::routing::Pilot pilot;

    template <PlanarWorld World>
    Own(World given, const Robot& its_robot, Preferences its_preferences)
        : robot{its_robot},
          preferences{std::move(its_preferences)},
          world{restricted(std::move(given), preferences)},
          costs{preferences.costs ? std::optional{CellCosts{*preferences.costs, preferences.cost_scale}}
                                  : std::nullopt},
          checker{std::get<World>(world), robot},
          why_blocked{[this](const Place& place) {
            return wend::why_blocked(std::get<World>(world), robot, place, preferences.keep_out);
          }},
          pilot{detail::routing::Terrain{std::get<World>(world)},
                detail::routing::build_in(std::get<World>(world), robot, preferences),
                preferences.steering_reserve,
                checker,
                costs,
                detail::routing::Searches{std::get<World>(world), checker, costs}} {}
  };

  template <PlanarWorld World>
  [[nodiscard]] static World restricted(World world, const Preferences& preferences) {
    for (const Zone& zone : preferences.keep_out) keep_out(world, zone);
    if (preferences.costs) detail::require_overlap("the cost map", preferences.costs->bounds(), world.bounds());
    detail::require(preferences.costs || preferences.cost_scale == 1, "cost_scale", preferences.cost_scale,
                    "left at 1 if there are no costs");
    return world;
  }

  [[nodiscard]] const detail::routing::Build& build() const { return own_->pilot.build(); }

  /// Finds free ends, has them joined, and says what came of it.
  template <std::invocable<const Knot&, const Knot&, detail::Meter&> Join>
  Route between(const Place& start, const Place& goal, const RouteOptions& options, const Join& join) {
    if (robot().is_car() && !start.heading) throw std::invalid_argument{"a car's start needs a heading"};
    detail::require(options.budget.good_enough == 0, "budget: good_enough", options.budget.good_enough,
                    "left at 0, since the navigator ends by itself");
    detail::Meter meter{options.budget, detail::unlimited, detail::unlimited};
    const double prepared = own_->pilot.preparation_seconds();
    const detail::routing::EndFinder ends{checker(), build(), own_->pilot.bounds(), start, goal};
    const std::optional<Knot> first = ends.find(start, options.start_tolerance, meter);
    const std::optional<Knot> last = ends.find(goal, options.goal_tolerance, meter);

    Route route{{.status = first ? Status::invalid_goal : Status::invalid_start}};
    if (first && last) route = {join(*first, *last, meter)};
    route.preparation_seconds = own_->pilot.preparation_seconds() - prepared;
    route.stats = meter.stats(route.stats.nodes, meter.iterations());
    route.stats.seconds -= route.preparation_seconds;
    if (route) measure(route, start, goal);
    else route.reason = reason_for(route.status, start, goal);
    return route;
  }

  static void measure(Route& route, const Place& start, const Place& goal) {
    route.start_moved = (route.path.from().position() - start.position).norm();
    route.goal_moved = (route.path.to().position() - goal.position).norm();
    for (const Curve& curve : route.path.motions()) {
      for (const Piece& piece : curve.pieces()) {
        route.length += piece.travel();
        route.reverse_length += piece.gear == Gear::reverse ? piece.travel() : 0;
      }
    }
  }

  [[nodiscard]] std::string reason_for(Status status, const Place& start, const Place& goal) const {
    if (status == Status::invalid_start) return "start " + own_->why_blocked(start);
    if (status == Status::invalid_goal) return "goal " + own_->why_blocked(goal);
    if (status == Status::no_path) return "there is no way from the start to the goal";
    return status == Status::cancelled ? "interrupted before a route was found"
                                       : "no route was found, which is no proof that there is none";
  }

  std::unique_ptr<Own> own_;
};

}  // namespace wend
