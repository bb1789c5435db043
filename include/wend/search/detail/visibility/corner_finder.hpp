#pragma once

#include <concepts>
#include <cstddef>

#include "wend/core/detail/block_vector.hpp"
#include "wend/core/state.hpp"
#include "wend/search/detail/graph/disconnection_check.hpp"

namespace wend::detail {

/// A corner of an obstacle, and the side on which a path has it.
struct SidedCorner {
  NodeId id = no_node;

  [[nodiscard]] static SidedCorner of(NodeId corner, bool is_on_left) { return {2 * corner + (is_on_left ? 1U : 0U)}; }

  [[nodiscard]] NodeId corner() const { return id / 2; }
  [[nodiscard]] bool is_on_left() const { return id % 2 == 1; }
  [[nodiscard]] SidedCorner opposite() const { return {id ^ 1U}; }
};

/// Finds the corners of a world that a shortest path could go to next: those in sight that the line to them only
/// grazes. It has coordinates of its own, in which lengths are in proportion to the world's.
template <typename F>
concept CornerFinder = requires(F& finder, const Point& point, SidedCorner vertex, void (&visit)(SidedCorner)) {
  // Whether places are whole numbers, so that a turn is exactly to the left or to the right.
  { F::is_exact } -> std::convertible_to<bool>;
  // The exact test of a line between two points of the world.
  { finder.is_visible(point, point) } -> std::same_as<bool>;
  // How far a path keeps from a corner, in the world's units.
  { finder.offset() } -> std::same_as<double>;
  // How many corners have a number so far. `find_all()` gives one to the rest.
  { finder.size() } -> std::same_as<std::size_t>;
  finder.find_all();
  // Where a corner is, in its own coordinates; and the point of the world, a hair away, by which a path rounds it.
  { finder.position(vertex.corner()) } -> std::convertible_to<Point>;
  { finder.waypoint(vertex.corner()) } -> std::convertible_to<Point>;
  // The point from which it looks for a free end, a few hairs away at most; and a point's own coordinates.
  { finder.viewpoint(point) } -> std::convertible_to<Point>;
  { finder.to_local(point) } -> std::convertible_to<Point>;
  // Visits what comes next from an eye, or after rounding a corner.
  finder.visible_from(point, visit);
  finder.successors(vertex, visit);
  // For a search between two eyes. It is asked before each look.
  { finder.disconnection_check(point, point) } -> DisconnectionCheck;
};

}  // namespace wend::detail
