#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "wend/collision/first_blocked.hpp"
#include "wend/navigation/detail/fallback/fallback_planner.hpp"
#include "wend/navigation/detail/map/wall_crossing.hpp"
#include "wend/navigation/detail/route_planner.hpp"
#include "wend/navigation/explain.hpp"
#include "wend/navigation/keep_out.hpp"
#include "wend/navigation/robot_objective.hpp"

namespace wend::detail::routing {

/// A navigator's world, and what it has learned of it. Its parts refer to one another, so it stays put.
class NavigatorImpl {
 public:
  Robot robot;
  Preferences preferences;
  std::variant<OccupancyGrid, Scene> world;
  RobotChecker checker;

  /// Only the code for the kind of world that is given gets compiled.
  template <PlanarWorld World>
  NavigatorImpl(World given, Robot its_robot, Preferences its_preferences)
      : robot{std::move(its_robot)},
        preferences{std::move(its_preferences)},
        world{std::move(given)},
        checker{std::get<World>(world), robot},
        follow_{&NavigatorImpl::follow_in<World>},
        pilot_for_{&NavigatorImpl::pilot_in<World>},
        why_blocked_{&NavigatorImpl::why_blocked_in<World>} {
    World& own = std::get<World>(world);
    for (const Zone& zone : preferences.keep_out) {
      keep_out(own, zone);
      if constexpr (std::same_as<World, Scene>) add_missing(shapes_of(zone), zone_shapes_);
    }
    if (preferences.costs) require_placed("the cost map", *preferences.costs, own);
    each_map_objective(preferences, [&]<MapObjective O>(const O& objective) { costs_.add(objective); });
    require(preferences.costs || preferences.cost_scale == 1, "cost_scale", preferences.cost_scale,
            "left at 1 if there are no costs");
    model_ = model_for(own, robot, preferences);
    seen_ = own.revision();
  }
  NavigatorImpl(const NavigatorImpl&) = delete;
  NavigatorImpl& operator=(const NavigatorImpl&) = delete;

  /// As of the last query.
  [[nodiscard]] const RobotModel& model() const { return model_; }

  /// Brings the zones and the build up to date with the world.
  void follow() { (this->*follow_)(); }

  /// The checker for a padded body, which may also have to stay within a scene's bounds. The padding need not.
  [[nodiscard]] RobotChecker checker_for(double padding, bool is_confined) const {
    return is_confined ? checker.grown(padding).confined_to(room_for(padding)) : checker.grown(padding);
  }

  /// One that knows the world as of the last `follow`.
  [[nodiscard]] RoutePlanner& planner(double padding, bool is_confined) {
    return (this->*pilot_for_)(padding, is_confined);
  }

  /// Whether the body could reach over the world's bounds. A grid's are a wall anyway.
  [[nodiscard]] bool may_overhang() const { return std::holds_alternative<Scene>(world) && robot.reach() > 0; }

  /// Whether the body does reach over a scene's bounds, somewhere along a path.
  template <PlanarMotion M>
  [[nodiscard]] bool overhangs(const Path<M>& path) const {
    if (!may_overhang()) return false;
    const Scene empty{bounds_of(world)};
    return first_blocked(RobotChecker{empty, robot}.confined_to(room_for(0)), path).has_value();
  }

  [[nodiscard]] bool crosses_wall(const Segment& way) const {
    return std::visit([&](const PlanarWorld auto& own) { return routing::crosses_wall(own, zone_shapes_, way); },
                      world);
  }

  [[nodiscard]] std::string why_blocked(const Place& place) const { return (this->*why_blocked_)(place); }

 private:
  static constexpr std::size_t most_paddings = 8;

  /// A body that exactly meets the bounds is within them.
  [[nodiscard]] Box room_for(double padding) const {
    const Box bounds = bounds_of(world);
    return bounds.grown(padding + 1e-6 * robot.reach() + 16 * rounding_slack(magnitude(bounds)));
  }

  template <PlanarWorld World>
  void follow_in() {
    World& own = std::get<World>(world);
    if (own.revision() != seen_) follow(own);
    if (preferences.costs && preferences.costs->revision() != seen_costs_) follow(*preferences.costs);
  }

  template <PlanarWorld World>
  RoutePlanner& pilot_in(double padding, bool is_confined) {
    if (const auto known = planners_.find({padding, is_confined}); known != planners_.end()) return known->second;
    if (planners_.size() == most_paddings) planners_.clear();
    const World& own = std::get<World>(world);
    const RobotChecker padded = checker_for(padding, is_confined);
    return planners_
        .try_emplace(
            {padding, is_confined}, WallSource{own, is_confined ? std::optional{room_for(padding)} : std::nullopt},
            model_.padded(padding), preferences.steering_reserve, padded, costs_,
            FallbackPlanner{own, padded, costs_, is_confined ? std::optional{room_for(padding)} : std::nullopt})
        .first->second;
  }

  template <PlanarWorld World>
  void follow(World& own) {
    const bool is_replaced = !own.revision().continues(seen_);
    if constexpr (std::same_as<World, Scene>) {
      add_missing(zone_shapes_, own);
    } else {
      for (const Zone& zone : preferences.keep_out) {
        if (is_replaced && shares_area(bounds_of(zone), own.bounds())) keep_out(own, zone);
      }
    }
    // A point takes its lengths from the world.
    const RobotModel before =
        is_replaced || robot.reach() == 0 ? std::exchange(model_, model_for(own, robot, preferences)) : model_;
    forget(own.changes_since(std::exchange(seen_, own.revision())),
           is_replaced || before.spacing != model_.spacing || before.margin != model_.margin);
  }

  /// The price of a place that seems too narrow rests on the highest cost.
  void follow(const CostMap& costs) {
    const bool all =
        std::exchange(highest_, costs.highest()) != costs.highest() || !costs.revision().continues(seen_costs_);
    forget(costs.changes_since(std::exchange(seen_costs_, costs.revision())), all);
  }

  void forget(const std::vector<Box>& changes, bool all) {
    if (all) planners_.clear();
    for (auto& [kind, own] : planners_) own.forget(changes);
  }

  template <PlanarWorld World>
  [[nodiscard]] std::string why_blocked_in(const Place& place) const {
    return wend::why_blocked(std::get<World>(world), robot, place, preferences.keep_out);
  }

  void (NavigatorImpl::*follow_)();
  RoutePlanner& (NavigatorImpl::*pilot_for_)(double, bool);
  std::string (NavigatorImpl::*why_blocked_)(const Place&) const;
  MapCosts costs_;
  RobotModel model_;
  Revision seen_;
  Revision seen_costs_;
  double highest_ = 0;
  Scene zone_shapes_{Box{{0, 0}, {1, 1}}};                    ///< If the world is a scene. Its bounds are not used.
  std::map<std::pair<double, bool>, RoutePlanner> planners_;  ///< By their padding, and whether they are walled in.
};

}  // namespace wend::detail::routing
