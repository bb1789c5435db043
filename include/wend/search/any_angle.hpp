#pragma once

#include "wend/search/visibility_graph.hpp"

namespace wend {

/// The exact Euclidean shortest path for a point, on a grid or among a scene's segments, boxes and polygons. It is
/// found by A* on the visibility graph. Touching is a collision, so the path passes each corner at a tiny offset: about
/// 1e-7 of a cell, or 1e-9 of a scene's size. A scene with circles is refused.
///
/// This is one query. For many in one world, keep a `VisibilityGraph`.
template <PlanarWorld World, Observer O = NoObserver>
Result<Path<Line<2>>> any_angle(const World& world, const Point& start, const Point& goal,
                                const AnyAngleOptions& options = {}, O&& observer = {}) {
  return VisibilityGraph{world}.query(start, goal, options, observer);
}

}  // namespace wend
