#pragma once

#include "wend/core/path.hpp"
#include "wend/geometry/curve.hpp"

namespace wend::detail {

/// The view for a picture of a path: a square around it with `room` and more to spare, within the bounds. If that is
/// most of the bounds, it is all of them.
[[nodiscard]] inline Box surroundings_of(const Path<Curve>& path, double room, const Box& bounds) {
  Box box = box_around(path.from().position());
  for (const Pose& pose : path.states(path.length() / 64 + room)) box = merged(box, pose.position());
  const Box square = box_around(box.centre()).grown(0.6 * box.size().maxCoeff() + room);
  const Box view{square.low.cwiseMax(bounds.low), square.high.cwiseMin(bounds.high)};
  return view.size().prod() > bounds.size().prod() / 2 ? bounds : view;
}

}  // namespace wend::detail
