#pragma once

#include <concepts>
#include <cstddef>

#include "wend/core/detail/block_vector.hpp"
#include "wend/core/state.hpp"
#include "wend/search/detail/graph/disconnection_check.hpp"

namespace wend::detail {

/// A vertex of the visibility graph: a convex corner of an obstacle, and the side of the path on which the corner lies.
struct SidedCorner {
  NodeId id = no_node;

  [[nodiscard]] static SidedCorner of(NodeId corner, bool is_on_left) { return {2 * corner + (is_on_left ? 1U : 0U)}; }

  [[nodiscard]] NodeId corner() const { return id / 2; }
  [[nodiscard]] bool is_on_left() const { return id % 2 == 1; }
  [[nodiscard]] SidedCorner opposite() const { return {id ^ 1U}; }
};

/// Finds the edges of the reduced visibility graph: the corners that are visible from a point, and at which the line of
/// sight is tangent to the obstacle. It works in local coordinates, whose lengths are in proportion to the world's.
template <typename F>
concept CornerFinder = requires(F& finder, const Point& point, SidedCorner vertex, void (&visit)(SidedCorner)) {
  // Whether positions are whole numbers, so that the test for a left or a right turn is exact.
  { F::is_exact } -> std::convertible_to<bool>;
  // The exact line-of-sight test between two points of the world.
  { finder.is_visible(point, point) } -> std::same_as<bool>;
  // The distance at which a path passes a corner, in the world's units.
  { finder.offset() } -> std::same_as<double>;
  // The number of corners that have an id so far. `find_all()` gives ids to the rest.
  { finder.size() } -> std::same_as<std::size_t>;
  finder.find_all();
  // A corner's local position, and the point of the world, one offset away, at which a path passes it.
  { finder.position(vertex.corner()) } -> std::convertible_to<Point>;
  { finder.waypoint(vertex.corner()) } -> std::convertible_to<Point>;
  // The point, at most a few offsets from a free end, from which visibility is computed; and a point's local position.
  { finder.viewpoint(point) } -> std::convertible_to<Point>;
  { finder.to_local(point) } -> std::convertible_to<Point>;
  // Visits the corners that a path can reach next from a viewpoint, or after passing a corner.
  finder.visible_from(point, visit);
  finder.successors(vertex, visit);
  // A check for a search between two viewpoints. It is asked before each new visibility computation.
  { finder.disconnection_check(point, point) } -> DisconnectionCheck;
};

}  // namespace wend::detail
