#pragma once

#include <memory>
#include <variant>

#include "wend/navigation/preferences.hpp"

namespace wend {

namespace detail::routing {
class MapState;
}  // namespace detail::routing

/// A world with its owner's preferences, and all that navigators have computed of it. Any number of `Navigator`s may
/// share one, for different robots and on different threads. Robots of one size then share all their preparation.
///
/// A copy refers to the same map. No thread may use the map, or a navigator on it, while another changes it.
class PreparedMap {
 public:
  /// Takes over a world, and makes the keep-out zones obstacles in it. The rest is computed as queries need it.
  template <PlanarWorld World>
  explicit PreparedMap(World world, Preferences preferences = {});

  /// The world, with the keep-out zones among its obstacles.
  [[nodiscard]] const std::variant<OccupancyGrid, Scene>& world() const;

  /// The preferences passed to the constructor.
  [[nodiscard]] const Preferences& preferences() const;

  /// The world, to change it; throws if it is a scene. The next query computes again only what a change touched, and
  /// the keep-out zones stay whatever is done.
  [[nodiscard]] OccupancyGrid& grid();

  /// The world, to change it; throws if it is a grid.
  [[nodiscard]] Scene& scene();

  /// The cost map, to change it; throws if the preferences have none.
  [[nodiscard]] CostMap& costs();

 private:
  friend class Navigator;

  std::shared_ptr<detail::routing::MapState> state_;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/navigation/prepared_map-inl.hpp"
#endif
