#pragma once

#include <cmath>
#include <concepts>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "wend/collision/first_blocked.hpp"
#include "wend/navigation/detail/end_finder.hpp"
#include "wend/navigation/detail/min_clearance.hpp"
#include "wend/navigation/detail/navigator_impl.hpp"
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
      : own_{std::make_unique<detail::routing::NavigatorImpl>(std::move(world), robot, std::move(preferences))} {}

  /// With the keep-out zones among its obstacles.
  [[nodiscard]] const std::variant<OccupancyGrid, Scene>& world() const { return own_->world; }

  /// As it was given.
  [[nodiscard]] const Robot& robot() const { return own_->robot; }

  /// The owner's rules.
  [[nodiscard]] const Preferences& preferences() const { return own_->preferences; }

  /// The exact checker for this robot in this world.
  [[nodiscard]] const RobotChecker& checker() const { return own_->checker; }

  /// The world, to change it, if it is a grid. The next query learns again only what a change touched, and the keep-out
  /// zones stay whatever is done.
  [[nodiscard]] OccupancyGrid& grid() {
    return require(std::get_if<OccupancyGrid>(&own_->world), "grid: the world is a scene");
  }

  /// The world, to change it, if it is a scene.
  [[nodiscard]] Scene& scene() { return require(std::get_if<Scene>(&own_->world), "scene: the world is a grid"); }

  /// The preferences' costs, to change them.
  [[nodiscard]] CostMap& costs() {
    std::optional<CostMap>& own = own_->preferences.costs;
    return require(own ? &*own : nullptr, "costs: the preferences gave none");
  }

  /// The one in use: that of the preferences, or the default.
  [[nodiscard]] double margin() const { return own_->preferences.margin.value_or(model().margin); }

  /// Does now, for the whole world, what queries would otherwise do for each part that they first need.
  void prepare() {
    own_->follow();
    own_->planner(0, own_->may_overhang()).prepare();
  }

  /// A route that touches nothing and ends exactly where it was asked to. `no_path` is a proof. A point or a disc
  /// whose vehicle is `point` has no heading, so those of its ends are not used. The body stays within a scene's
  /// bounds, unless it reaches over them at an end.
  Route plan(const RouteEnd& start, const RouteEnd& goal, const RouteOptions& options = {}) {
    return between(start, goal, options, false,
                   [&](RoutePlanner& planner, const Knot& from, const Knot& to, detail::BudgetMeter& meter) {
                     return planner.plan(from, to, meter);
                   });
  }

  /// How much of a route's `path` is still free, if not all of it is.
  [[nodiscard]] std::optional<double> first_blocked(const Route& route) const {
    return wend::first_blocked(checker(), route.path);
  }

  /// From where the robot is now to the goal of an earlier route. It keeps to that route while it is free and within a
  /// tenth of the best, so the robot never dithers between two ways. Give a disc's heading too, and it curves onto its
  /// route rather than stop to turn.
  Route replan(const Route& old, const RouteEnd& here, const RouteOptions& options = {}) {
    if (!old.goal) throw std::invalid_argument{"replan: the old route has no goal; it must come from a navigator"};
    bool is_kept = false;
    Route route = between(
        here, *old.goal, options, own_->overhangs(old.path),
        [&](RoutePlanner& planner, const Knot& from, const Knot& to, detail::BudgetMeter& meter) {
          const double heading =
              wrap_angle(detail::require_finite("replan: the heading", here.heading.value_or(from.pose.heading)));
          const Knot facing{detail::pose_at(from.pose.position(), heading), 0, !here.heading};
          RoutePlanner::Choice choice = planner.replan(old.path, from.any_heading ? facing : from, from, to, meter);
          is_kept = choice.is_kept;
          return std::move(choice.found);
        });
    route.is_kept = is_kept;
    return route;
  }

  /// As `plan`, but it goes round things the way that a line does: another planner's path, say, or a sketch.
  Route plan_along(const RouteEnd& start, const Path<Line<2>>& line, const RouteEnd& goal,
                   const RouteOptions& options = {}) {
    if (line.empty()) throw std::invalid_argument{"plan_along: the line is empty"};
    for (const Point& point : line.states()) {
      if (!bounds().contains(point))
        throw std::invalid_argument{"plan_along: " + detail::to_text(point) + " is outside the map"};
    }
    // A planner's line may go where the body cannot without reaching over the bounds.
    detail::BudgetMeter proof{options.budget, detail::unlimited};
    const bool overhangs =
        own_->overhangs(line) && own_->checker_for(0, true).is_disconnected(
                                     {bounds(), start.position, {goal.position, 0}, detail::full_effort, &proof});
    return between(start, goal, options, overhangs,
                   [&](RoutePlanner& planner, const Knot& from, const Knot& to, detail::BudgetMeter& meter) {
                     return planner.plan_along(from, line, to, meter);
                   });
  }

  /// A route from a path that the robot can drive: with its manoeuvres, but more room and fewer wiggles.
  Route improve(const Path<Curve>& path, const Budget& budget = {}) {
    own_->follow();
    for (const Curve& curve : path.motions()) {
      if (!curve.stays_within(bounds()) || !checker().is_free(curve))
        throw std::invalid_argument{"improve: the path is not free"};
      if (!model().kinematics.can_drive(curve))
        throw std::invalid_argument{"improve: the path has a move that this vehicle cannot make"};
    }
    if (model().kinematics.has_curvature_rate_limit() && !model().kinematics.rate_limit().can_follow(path.motions()))
      throw std::invalid_argument{"improve: the path's curvature changes faster than the robot's sharpness allows"};
    return between(RouteEnd{path.from()}, RouteEnd{path.to()}, {.budget = budget}, own_->overhangs(path),
                   [&](RoutePlanner& planner, const Knot&, const Knot&, detail::BudgetMeter& meter) {
                     return planner.improve(path, meter);
                   });
  }

  /// The least gap between the body and an obstacle along a path, to a hundredth of the body's width; `infinity` if
  /// there is no obstacle.
  [[nodiscard]] double least_clearance(const Path<Curve>& path) const {
    const double farthest = 4 * (bounds().size().sum() + model().detour_length());
    return detail::routing::min_clearance(checker(), path, farthest,
                                          detail::max_of(model().spacing / 10, path.length() / 1e5));
  }

 private:
  using EndFinder = detail::routing::EndFinder;
  using Knot = detail::routing::Knot;
  using RoutePlanner = detail::routing::RoutePlanner;

  template <std::movable Part>
  [[nodiscard]] static Part& require(Part* part, const char* complaint) {
    if (part == nullptr) throw std::invalid_argument{complaint};
    return *part;
  }

  [[nodiscard]] const detail::routing::RobotModel& model() const { return own_->model(); }
  [[nodiscard]] Box bounds() const { return detail::bounds_of(world()); }

  [[nodiscard]] EndFinder::Setting setting_for(const RobotChecker& checker, double padding, const Place& start,
                                               const Place& goal) const {
    return {checker, model().padded(padding), bounds(), EndFinder::bearing_between(start, goal),
            [this](const Segment& way) { return own_->crosses_wall(way); }};
  }

  /// Whether the body is free at an end only by reaching over a scene's bounds.
  [[nodiscard]] bool overhangs_at_an_end(const Place& start, const Place& goal, double padding,
                                         detail::BudgetMeter& meter) const {
    const auto fits = [&](const Place& end, bool is_confined) {
      const EndFinder::Setting setting = setting_for(own_->checker_for(padding, is_confined), padding, start, goal);
      return EndFinder{setting, EndFinder::Role::goal, end, {}}.find(meter).has_value();
    };
    return (!fits(start, true) && fits(start, false)) || (!fits(goal, true) && fits(goal, false));
  }

  /// Finds free ends, has them joined, and says what came of it. With `overhangs`, a scene's bounds are no wall.
  template <std::invocable<RoutePlanner&, const Knot&, const Knot&, detail::BudgetMeter&> Join>
  Route between(const Place& start, const Place& goal, const RouteOptions& options, bool overhangs, const Join& join) {
    if (robot().is_car() && !start.heading) throw std::invalid_argument{"a car's start needs a heading"};
    detail::require(options.budget.good_enough == 0, "budget: good_enough", options.budget.good_enough,
                    "left at 0, since the navigator ends by itself");
    detail::BudgetMeter meter{options.budget, detail::unlimited, detail::unlimited};
    detail::require(options.padding >= 0 && options.padding <= limits::coordinate, "padding", options.padding,
                    "between 0 and 1e15");
    own_->follow();
    const bool is_confined =
        own_->may_overhang() && !overhangs && !overhangs_at_an_end(start, goal, options.padding, meter);
    RoutePlanner& planner = own_->planner(options.padding, is_confined);
    const double prepared = planner.preparation_seconds();
    const EndFinder::Setting setting = setting_for(planner.checker(), options.padding, start, goal);
    Route route{join_ends(EndFinder{setting, EndFinder::Role::start, start, options.start_tolerance},
                          EndFinder{setting, EndFinder::Role::goal, goal, options.goal_tolerance}, meter,
                          [&](const Knot& from, const Knot& to) { return join(planner, from, to, meter); })};
    route.preparation_seconds = planner.preparation_seconds() - prepared;
    route.stats = meter.stats(route.stats.nodes, meter.iterations());
    route.stats.seconds -= route.preparation_seconds;
    route.goal = goal;
    if (route) measure(route, start, goal);
    else route.reason = reason_for(route.status, start, goal, options.padding);
    if (route.status == Status::no_path && is_confined) route.reason += ", with the body inside the scene's bounds";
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

  [[nodiscard]] std::string reason_for(Status status, const Place& start, const Place& goal, double padding) const {
    const std::string room = padding > 0 ? " with " + detail::to_text(padding) + " to spare" : "";
    const auto why_blocked = [&](const Place& end) {
      const bool would_fit = padding > 0 && bounds().contains(end.position) && checker().is_free(end.pose());
      return would_fit ? detail::to_text(end.position) + " does not hold the robot" + room : own_->why_blocked(end);
    };
    if (status == Status::invalid_start) return "start " + why_blocked(start);
    if (status == Status::invalid_goal) return "goal " + why_blocked(goal);
    if (status == Status::no_path) return "there is no way from the start to the goal" + room;
    return status == Status::cancelled ? "interrupted before a route was found"
                                       : "no route was found, which is no proof that there is none";
  }

  std::unique_ptr<detail::routing::NavigatorImpl> own_;
};

}  // namespace wend
