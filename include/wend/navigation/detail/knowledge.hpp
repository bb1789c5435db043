#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "wend/navigation/detail/pilot.hpp"
#include "wend/navigation/detail/searches.hpp"
#include "wend/navigation/explain.hpp"
#include "wend/navigation/keep_out.hpp"

namespace wend::detail::routing {

/// A navigator's world, and what it has learned of it. Its parts refer to one another, so it stays put.
class Knowledge {
 public:
  Robot robot;
  Preferences preferences;
  std::variant<OccupancyGrid, Scene> world;
  RobotChecker checker;

  /// Only the code for the kind of world that is given gets compiled.
  template <PlanarWorld World>
  Knowledge(World given, Robot its_robot, Preferences its_preferences)
      : robot{std::move(its_robot)},
        preferences{std::move(its_preferences)},
        world{std::move(given)},
        checker{std::get<World>(world), robot},
        pilot_for_{&Knowledge::pilot_in<World>},
        why_blocked_{&Knowledge::why_blocked_in<World>} {
    World& own = std::get<World>(world);
    for (const Zone& zone : preferences.keep_out) keep_out(own, zone);
    if (preferences.costs) {
      require_overlap("the cost map", preferences.costs->bounds(), own.bounds());
      costs_.emplace(*preferences.costs, preferences.cost_scale);
    }
    require(preferences.costs || preferences.cost_scale == 1, "cost_scale", preferences.cost_scale,
            "left at 1 if there are no costs");
    build_ = build_in(own, robot, preferences);
    seen_ = own.revision();
  }
  Knowledge(const Knowledge&) = delete;
  Knowledge& operator=(const Knowledge&) = delete;

  /// As of the last query.
  [[nodiscard]] const Build& build() const { return build_; }

  /// One that knows the world as it is now.
  [[nodiscard]] Pilot& pilot(double padding = 0) { return (this->*pilot_for_)(padding); }

  [[nodiscard]] std::string why_blocked(const Place& place) const { return (this->*why_blocked_)(place); }

 private:
  static constexpr std::size_t most_paddings = 8;

  template <PlanarWorld World>
  Pilot& pilot_in(double padding) {
    World& own = std::get<World>(world);
    if (own.revision() != seen_) follow(own);
    if (preferences.costs && preferences.costs->revision() != seen_costs_) follow(*preferences.costs);
    if (const auto known = pilots_.find(padding); known != pilots_.end()) return known->second;
    if (pilots_.size() == most_paddings) pilots_.clear();
    const RobotChecker padded = checker.grown(padding);
    return pilots_
        .try_emplace(padding, Terrain{own}, build_.padded(padding), preferences.steering_reserve, padded, costs_,
                     Searches{own, padded, costs_})
        .first->second;
  }

  template <PlanarWorld World>
  void follow(World& own) {
    const bool is_replaced = !own.revision().continues(seen_);
    for (const Zone& zone : preferences.keep_out) {
      if (is_replaced && shares_area(bounds_of(zone), own.bounds())) keep_out(own, zone);
    }
    // A point takes its lengths from the world.
    const Build before =
        is_replaced || robot.reach() == 0 ? std::exchange(build_, build_in(own, robot, preferences)) : build_;
    forget(own.changes_since(std::exchange(seen_, own.revision())),
           is_replaced || before.spacing != build_.spacing || before.margin != build_.margin);
  }

  /// The price of a place that seems too narrow rests on the highest cost.
  void follow(const CostMap& costs) {
    const bool all =
        std::exchange(highest_, costs.highest()) != costs.highest() || !costs.revision().continues(seen_costs_);
    forget(costs.changes_since(std::exchange(seen_costs_, costs.revision())), all);
  }

  void forget(const std::vector<Box>& changes, bool all) {
    if (all) pilots_.clear();
    for (auto& [padding, own] : pilots_) own.forget(changes);
  }

  template <PlanarWorld World>
  [[nodiscard]] std::string why_blocked_in(const Place& place) const {
    return wend::why_blocked(std::get<World>(world), robot, place, preferences.keep_out);
  }

  Pilot& (Knowledge::*pilot_for_)(double);
  std::string (Knowledge::*why_blocked_)(const Place&) const;
  std::optional<CellCosts> costs_;
  Build build_;
  Revision seen_;
  Revision seen_costs_;
  double highest_ = 0;
  std::map<double, Pilot> pilots_;
};

}  // namespace wend::detail::routing
