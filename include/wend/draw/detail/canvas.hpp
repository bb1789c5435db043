#pragma once

#include "wend/draw/detail/axes.hpp"

namespace wend::detail {

/// Widens a picture's frame for what is drawn beyond a scene's bounds, as a body may be. A side that shows less or more
/// than the bounds was chosen, and stays.
class Framing {
 public:
  /// It stays as it is.
  explicit Framing(const Box& view) : frame_{view}, widest_{view} {}

  Framing(const Box& view, const Box& bounds) : Framing{view} {
    for (int axis = 0; axis < 2; ++axis) {
      if (view.low[axis] == bounds.low[axis]) widest_.low[axis] -= view.size().maxCoeff();
      if (view.high[axis] == bounds.high[axis]) widest_.high[axis] += view.size().maxCoeff();
    }
  }

  void include(const Point& centre, double radius = 0) {
    if (!centre.allFinite() || !overlap(box_around(centre), widest_)) return;
    const Box box = box_around(centre).grown(radius);
    frame_ = merged(frame_, Box{box.low.cwiseMax(widest_.low), box.high.cwiseMin(widest_.high)});
  }

  /// At the scale of the first view, and from the same corner. A side that has moved gets a few pixels more.
  [[nodiscard]] Viewport around(const Viewport& first) const {
    const double scale = first.pixels.size().x() / first.data.size().x();
    Box data = frame_;
    for (int axis = 0; axis < 2; ++axis) {
      if (data.low[axis] < first.data.low[axis]) data.low[axis] -= 6 / scale;
      if (data.high[axis] > first.data.high[axis]) data.high[axis] += 6 / scale;
    }
    return {data, {first.pixels.low, first.pixels.low + scale * data.size()}, first.y_downwards};
  }

 private:
  Box frame_;
  Box widest_;
};

}  // namespace wend::detail
