#pragma once

#include <cstdint>

#include "wend/geometry/polygon.hpp"
#include "wend/worlds/detail/tile_cache.hpp"

namespace wend::detail::routing {

/// The square lattice of nodes at which the navigator samples a world. It has no bounds, and is divided into tiles.
class Lattice {
 public:
  static constexpr int tile_side = 32;  ///< In nodes. A tile then takes some tens of microseconds to compute.

  /// Node (0, 0) is half a spacing from `origin` along both of its axes.
  Lattice(const Pose& origin, double spacing)
      : spacing_{spacing},
        axis_{spacing * direction(origin.heading)},
        inverse_axis_{axis_ / (spacing * spacing)},
        first_node_{origin.position() + rotated({0.5, 0.5}, axis_)} {}

  [[nodiscard]] double spacing() const { return spacing_; }

  /// How many times wider than a square of the lattice its axis-aligned box in the world is.
  [[nodiscard]] double skew() const { return axis_.lpNorm<1>() / spacing_; }

  [[nodiscard]] Point point(const LatticeIndex& node) const {
    return first_node_ + rotated(Point(static_cast<double>(node.x), static_cast<double>(node.y)), axis_);
  }

  [[nodiscard]] LatticeIndex nearest_node(const Point& point) const { return node_below(point, 0.5); }

  /// The node at the low corner of the square that holds a point, once that has been moved by `shift` spacings.
  [[nodiscard]] LatticeIndex node_below(const Point& point, double shift = 0) const {
    // Without SSE4, std::floor is a function call.
    const auto floor = [](double value) {
      const auto whole = static_cast<std::int64_t>(value);
      return whole - (value < static_cast<double>(whole) ? 1 : 0);
    };
    const Point place = unrotated(point - first_node_, inverse_axis_);
    return {floor(place.x() + shift), floor(place.y() + shift)};
  }

  [[nodiscard]] static LatticeIndex tile_of(const LatticeIndex& node) {
    return {node.x >> tile_shift, node.y >> tile_shift};
  }
  [[nodiscard]] static int within_tile(std::int64_t coordinate) {
    return static_cast<int>(coordinate & (tile_side - 1));
  }

  /// The tiles whose middle is within `distance` of a box, along both of the lattice's axes.
  [[nodiscard]] LatticeRange tiles_near(const Box& box, double distance) const {
    Polygon corners = outline_of(box);
    for (Point& corner : corners.vertices) corner = unrotated(corner - first_node_, inverse_axis_) / tile_side;
    const Box tiles = box_around(corners).grown(distance / (tile_side * spacing_));
    const auto index = [](const Point& place) {
      const Point clamped = place.cwiseMax(-farthest_tile).cwiseMin(farthest_tile);
      return LatticeIndex{static_cast<std::int64_t>(clamped.x()), static_cast<std::int64_t>(clamped.y())};
    };
    return {index((tiles.low.array() - 0.5).ceil()), index((tiles.high.array() - 0.5).floor())};
  }

  /// The tiles that hold a part of a box.
  [[nodiscard]] LatticeRange tiles_over(const Box& box) const { return tiles_near(box, tile_side * spacing_ / 2); }

 private:
  static constexpr int tile_shift = 5;
  static_assert(tile_side == 1 << tile_shift);
  static constexpr double farthest_tile = 1e17;  ///< The nodes of a farther tile would not fit in 64 bits.

  double spacing_;
  Point axis_;
  Point inverse_axis_;
  Point first_node_;
};

}  // namespace wend::detail::routing
