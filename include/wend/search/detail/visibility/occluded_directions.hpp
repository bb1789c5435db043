#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "wend/geometry/shapes.hpp"

namespace wend::detail {

/// The directions in which an eye sees no farther.
class Shadows {
 public:
  explicit Shadows(const Point& eye) : eye_{eye} {}

  /// Leaves lit only the directions from one anticlockwise to another, and about `slack` radians more for rounding.
  void light_only(const Point& first, const Point& last, double slack) {
    cast({std::fmod(bearing_of(last) + slack, 4), std::fmod(bearing_of(first) + 4 - slack, 4)});
    deepen();
  }

  /// Its shadow falls at the next `deepen()`, from when on all that is asked about must be farther away than it.
  void add(const Segment& wall) {
    if (const Arc arc = arc_of(wall); arc.first >= 0) cast(arc);
  }

  void deepen() {
    dark_.insert(dark_.end(), falling_.begin(), falling_.end());
    falling_.clear();
    std::sort(dark_.begin(), dark_.end(), [](const Arc& a, const Arc& b) { return a.first < b.first; });
    std::size_t kept = 0;
    for (const Arc& arc : dark_) {
      if (kept == 0 || arc.first > dark_[kept - 1].last) dark_[kept++] = arc;
      else dark_[kept - 1].last = max_of(dark_[kept - 1].last, arc.last);
    }
    dark_.resize(kept);
  }

  [[nodiscard]] bool hide_all() const { return cover({0, 4}); }

  [[nodiscard]] bool hide(const Segment& segment) const {
    const Arc arc = arc_of(segment);
    return arc.first <= arc.last ? cover(arc) : cover({arc.first, 4}) && cover({0, arc.last});
  }

  [[nodiscard]] bool hide(const Box& box) const {
    return !box.contains(eye_) && hide(Segment{box.low, box.high}) &&
           hide(Segment{{box.low.x(), box.high.y()}, {box.high.x(), box.low.y()}});
  }

 private:
  /// Bearings, anticlockwise. It passes 0 if the first is the greater.
  struct Arc {
    double first;
    double last;
  };

  /// Sorts as the angle does, from 0 to 4 for a whole turn. Opposite directions differ by 2.
  [[nodiscard]] static double bearing_of(const Point& way) {
    const double share = way.x() / (way.lpNorm<1>() + 1e-300);
    return way.y() >= 0 ? 1 - share : 3 + share;
  }

  /// Negative if the segment passes so near the eye that rounding could choose the wrong side.
  [[nodiscard]] Arc arc_of(const Segment& segment) const {
    const double a = bearing_of(segment.from - eye_);
    const double b = bearing_of(segment.to - eye_);
    const double beyond_half = std::abs(a - b) - 2;
    if (std::abs(beyond_half) < 1e-14) return {-1, -1};
    return beyond_half < 0 ? Arc{min_of(a, b), max_of(a, b)} : Arc{max_of(a, b), min_of(a, b)};
  }

  void cast(const Arc& arc) {
    if (arc.first <= arc.last) falling_.push_back(arc);
    else falling_.insert(falling_.end(), {{arc.first, 4}, {0, arc.last}});
  }

  [[nodiscard]] bool cover(const Arc& arc) const {
    const auto after =
        std::partition_point(dark_.begin(), dark_.end(), [&](const Arc& dark) { return dark.first <= arc.first; });
    return after != dark_.begin() && after[-1].last >= arc.last;
  }

  Point eye_;
  std::vector<Arc> dark_;  ///< In order, apart, and none passing 0.
  std::vector<Arc> falling_;
};

}  // namespace wend::detail
