#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "wend/navigation/detail/fallback/fallback_planner.hpp"
#include "wend/navigation/detail/map/map_tiles.hpp"
#include "wend/navigation/detail/map/wall_crossing.hpp"
#include "wend/navigation/detail/map/zones.hpp"
#include "wend/navigation/explain.hpp"
#include "wend/navigation/keep_out.hpp"
#include "wend/navigation/robot_objective.hpp"

namespace wend::detail::routing {

/// What the navigators of one `PreparedMap` share: the world, the owner's preferences, and the tiles computed so far.
/// Its virtual functions are what depends on the kind of world, so a program compiles only the code for its own kind.
class MapState {
 public:
  std::variant<OccupancyGrid, Scene> world;
  Preferences preferences;

  MapState(const MapState&) = delete;
  MapState& operator=(const MapState&) = delete;
  virtual ~MapState() = default;

  [[nodiscard]] const MapCosts& costs() const { return costs_; }

  /// Where the world or its costs had changed by the last `catch_up`. The history starts afresh if every tile is
  /// outdated.
  [[nodiscard]] const History<2>& changes() const { return changes_; }

  /// The revision of those changes at which something was last freed, or a cost changed.
  [[nodiscard]] const Revision& last_opening() const { return last_opening_; }

  /// Restores the keep-out zones, and records what has changed. Every query begins with this, on whichever thread.
  void catch_up() {
    const std::lock_guard lock{mutex_};
    follow_world();
    follow_costs();
  }

  /// The tiles for every robot of this size.
  [[nodiscard]] std::shared_ptr<MapTiles> tiles_for(const RobotModel& model, const WallSource& source) {
    const std::lock_guard lock{mutex_};
    const TilesKey key{model.spacing,
                       model.reach,
                       model.half_width,
                       model.disc_radius,
                       model.disc_centre.x(),
                       model.disc_centre.y(),
                       model.margin,
                       model.preferred_radius,
                       source.confinement ? source.confinement->low.x() : infinity};
    if (const auto known = tiles_.find(key); known != tiles_.end()) return known->second;
    if (tiles_.size() >= most_sizes)
      std::erase_if(tiles_, [](const auto& entry) { return entry.second.use_count() == 1; });
    const LatticeRange expected = Lattice{source.origin, model.spacing}.tiles_over(source.bounds).grown(2);
    return tiles_[key] = std::make_shared<MapTiles>(expected, changes_.now());
  }

  [[nodiscard]] virtual RobotChecker checker_for(const Robot& robot) const = 0;
  /// A checker in a world without obstacles. A grid has none, since its bounds are always a wall.
  [[nodiscard]] virtual std::optional<RobotChecker> checker_without_obstacles(const Robot& robot) const = 0;
  [[nodiscard]] virtual RobotModel model_for(const Robot& robot, const Preferences& own) const = 0;
  [[nodiscard]] virtual WallSource walls(const std::optional<Box>& confinement) const = 0;
  [[nodiscard]] virtual Fallback fallback(const RobotChecker& checker, const std::optional<Box>& confinement) const = 0;
  [[nodiscard]] virtual bool crosses_wall(const Segment& way) const = 0;
  [[nodiscard]] virtual std::string why_blocked(const Robot& robot, const Place& place) const = 0;

 protected:
  MapState(std::variant<OccupancyGrid, Scene> given, Preferences rules)
      : world{std::move(given)}, preferences{std::move(rules)} {
    require(preferences.costs || preferences.cost_scale == 1, "cost_scale", preferences.cost_scale,
            "left at 1 if there are no costs");
    costs_.traffic = TrafficRules{preferences};
    each_map_objective(preferences, [&]<MapObjective O>(const O& objective) { costs_.add(objective); });
  }

  virtual void follow_world() = 0;

  void record(const std::vector<Box>& changed, bool outdates_all, bool may_open) {
    if (outdates_all) {
      changes_ = {};
      tiles_.clear();
    } else {
      for (const Box& box : changed) changes_.record(box);
    }
    if (outdates_all || may_open) last_opening_ = changes_.now();
  }

 private:
  /// All the lengths of a robot on which tiles depend.
  using TilesKey = std::array<double, 9>;

  /// Beyond so many sizes, the tiles that no navigator uses are freed. That bounds the memory if paddings keep
  /// changing.
  static constexpr std::size_t most_sizes = 8;

  void follow_costs() {
    if (!preferences.costs || preferences.costs->revision() == costs_revision_) return;
    // The penalty for a narrow place depends on the highest cost, so a change of that outdates every edge.
    const CostMap& own = *preferences.costs;
    const bool is_rescaled = std::exchange(highest_cost_, own.highest()) != own.highest();
    record(own.changes_since(costs_revision_), is_rescaled || !own.revision().continues(costs_revision_), true);
    costs_revision_ = own.revision();
  }

  MapCosts costs_;
  std::mutex mutex_;
  History<2> changes_;
  Revision last_opening_ = changes_.now();
  Revision costs_revision_;
  double highest_cost_ = 0;
  std::map<TilesKey, std::shared_ptr<MapTiles>> tiles_;
};

template <PlanarWorld World>
class MapStateOf final : public MapState {
 public:
  MapStateOf(World given, Preferences rules) : MapState{std::move(given), std::move(rules)} {
    for (const Zone& zone : preferences.keep_out) {
      keep_out(own_, zone);
      if constexpr (is_scene) add_missing(shapes_of(zone), zone_shapes_);
    }
    if (preferences.costs) require_placed("the cost map", *preferences.costs, own_);
    for (std::size_t index = 0; index < preferences.zones.size(); ++index)
      require_overlap("zone " + std::to_string(index + 1), box_around(preferences.zones[index].polygon), own_.bounds());
    if (preferences.speed_mask) require_placed("the speed mask", *preferences.speed_mask, own_);
    revision_ = own_.revision();
  }

  [[nodiscard]] RobotChecker checker_for(const Robot& robot) const override { return {own_, robot}; }

  [[nodiscard]] std::optional<RobotChecker> checker_without_obstacles(
      [[maybe_unused]] const Robot& robot) const override {
    if constexpr (is_scene) return RobotChecker{empty_, robot};
    else return std::nullopt;
  }

  [[nodiscard]] RobotModel model_for(const Robot& robot, const Preferences& own) const override {
    return routing::model_for(own_, robot, own);
  }

  [[nodiscard]] WallSource walls(const std::optional<Box>& confinement) const override { return {own_, confinement}; }

  [[nodiscard]] Fallback fallback(const RobotChecker& checker, const std::optional<Box>& confinement) const override {
    return FallbackPlanner{own_, checker, costs(), confinement};
  }

  [[nodiscard]] bool crosses_wall(const Segment& way) const override {
    return routing::crosses_wall(own_, zone_shapes_, way);
  }

  [[nodiscard]] std::string why_blocked(const Robot& robot, const Place& place) const override {
    return wend::why_blocked(own_, robot, place, preferences.keep_out);
  }

 private:
  static constexpr bool is_scene = std::same_as<World, Scene>;

  void follow_world() override {
    if (own_.revision() == revision_) return;
    const bool is_replaced = !own_.revision().continues(revision_);
    if constexpr (is_scene) {
      add_missing(zone_shapes_, own_);
    } else {
      // A grid keeps its zones through any change, unless it is replaced.
      for (const Zone& zone : preferences.keep_out) {
        if (is_replaced && shares_area(bounds_of(zone), own_.bounds())) keep_out(own_, zone);
      }
    }
    record(own_.changes_since(std::exchange(revision_, own_.revision())), is_replaced,
           std::exchange(openings_, own_.openings()) != own_.openings());
  }

  World& own_ = std::get<World>(world);
  Revision revision_;
  std::uint64_t openings_ = own_.openings();
  // Only for a scene. Their bounds are not used.
  Scene empty_{Box{{0, 0}, {1, 1}}};
  Scene zone_shapes_{empty_.bounds()};
};

}  // namespace wend::detail::routing
