#pragma once

#include <array>
#include <concepts>
#include <span>
#include <stdexcept>
#include <string>
#include <variant>

#include "wend/navigation/detail/map/cell_shapes.hpp"
#include "wend/navigation/preferences.hpp"

namespace wend::detail {

[[nodiscard]] inline bool shares_area(const Box& a, const Box& b) {
  return (a.high.cwiseMin(b.high) - a.low.cwiseMax(b.low)).minCoeff() > 0;
}

[[nodiscard]] inline Box bounds_of(const std::variant<OccupancyGrid, Scene>& world) {
  return std::visit([](const PlanarWorld auto& own) -> Box { return own.bounds(); }, world);
}

/// Whether a layer's cells are counted in rows and columns, as those of a matrix or a bare image are, and so have no
/// place in a world.
template <std::movable Layer>
[[nodiscard]] bool lacks_frame(const Layer& layer) {
  if constexpr (requires { layer.frame(); }) return layer.frame().rows_downwards();
  else return false;
}

inline void require_overlap(const std::string& what, const Box& own, const Box& map) {
  if (!shares_area(own, map))
    throw std::invalid_argument{what + " misses the map: it spans " + to_text(own) + ", and the map " + to_text(map)};
}

/// Throws if a layer has no place on a map in metres, or nothing in common with a world. That is nearly always a wrong
/// origin or resolution.
template <std::movable Layer, PlanarWorld World>
void require_placed(const std::string& what, const Layer& layer, const World& world) {
  if (std::same_as<World, OccupancyGrid> && lacks_frame(layer) && !lacks_frame(world))
    throw std::invalid_argument{what +
                                " has no resolution and origin, but the map has; give it its own, as a ROS map does"};
  require_overlap(what, layer.bounds(), world.bounds());
}

template <PlanarWorld World>
void require_placed(const Zone& zone, const World& world) {
  std::visit([&](const PlanarWorld auto& own) { require_placed("a keep-out zone", own, world); }, zone);
}

/// Calls `visit` with the corners of each run of a mask's cells that are kept out of.
template <std::invocable<std::span<const Point>> Visit>
void each_run(const OccupancyGrid& mask, const Visit& visit) {
  const auto corner = [&](int x, int y) { return mask.frame().to_world(Point(x, y)); };
  for (int y = 0; y < mask.height(); ++y) {
    for (int x = 0; x < mask.width(); ++x) {
      const int first = x;
      while (x < mask.width() && keeps_out(mask, {x, y})) ++x;
      if (x > first) visit(std::array{corner(first, y), corner(x, y), corner(x, y + 1), corner(first, y + 1)});
    }
  }
}

/// A zone's shapes. Those of a mask are rectangles.
[[nodiscard]] inline Scene shapes_of(const Zone& zone) {
  const auto* const mask = std::get_if<OccupancyGrid>(&zone);
  if (mask == nullptr) return std::get<Scene>(zone);
  Scene shapes{mask->bounds()};
  add_rectangles(mask->all_cells(), mask->frame(), [&](const Cell& cell) { return keeps_out(*mask, cell); }, shapes);
  return shapes;
}

inline void add_missing(const Scene& shapes, Scene& world) {
  each_shape(shapes, [&]<PlanarShape Shape>(const Shape& shape) {
    if (!has_obstacle(world, shape)) world.add(shape);
  });
}

}  // namespace wend::detail
