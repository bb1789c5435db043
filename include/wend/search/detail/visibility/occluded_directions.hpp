#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "wend/geometry/shapes.hpp"

namespace wend::detail {

/// The directions in which an eye sees no farther.
class OccludedDirections {
 public:
  explicit OccludedDirections(const Point& viewpoint) : viewpoint_{viewpoint} {}

  /// Leaves lit only the directions from one anticlockwise to another, and about `slack` radians more for rounding.
  void restrict_to(const Point& first, const Point& last, double slack) {
    add_pending({std::fmod(pseudo_angle(last) + slack, 4), std::fmod(pseudo_angle(first) + 4 - slack, 4)});
    commit();
  }

  /// Its shadow falls at the next `deepen()`, from when on all that is asked about must be farther away than it.
  void add(const Segment& wall) {
    if (const Arc arc = arc_of(wall); arc.first >= 0) add_pending(arc);
  }

  void commit() {
    arcs_.insert(arcs_.end(), pending_.begin(), pending_.end());
    pending_.clear();
    std::sort(arcs_.begin(), arcs_.end(), [](const Arc& a, const Arc& b) { return a.first < b.first; });
    std::size_t kept = 0;
    for (const Arc& arc : arcs_) {
      if (kept == 0 || arc.first > arcs_[kept - 1].last) arcs_[kept++] = arc;
      else arcs_[kept - 1].last = max_of(arcs_[kept - 1].last, arc.last);
    }
    arcs_.resize(kept);
  }

  [[nodiscard]] bool is_complete() const { return covers({0, 4}); }

  [[nodiscard]] bool hides(const Segment& segment) const {
    const Arc arc = arc_of(segment);
    return arc.first <= arc.last ? covers(arc) : covers({arc.first, 4}) && covers({0, arc.last});
  }

  [[nodiscard]] bool hides(const Box& box) const {
    return !box.contains(viewpoint_) && hides(Segment{box.low, box.high}) &&
           hides(Segment{{box.low.x(), box.high.y()}, {box.high.x(), box.low.y()}});
  }

 private:
  /// Bearings, anticlockwise. It passes 0 if the first is the greater.
  struct Arc {
    double first;
    double last;
  };

  /// Sorts as the angle does, from 0 to 4 for a whole turn. Opposite directions differ by 2.
  [[nodiscard]] static double pseudo_angle(const Point& way) {
    const double share = way.x() / (way.lpNorm<1>() + 1e-300);
    return way.y() >= 0 ? 1 - share : 3 + share;
  }

  /// Negative if the segment passes so near the eye that rounding could choose the wrong side.
  [[nodiscard]] Arc arc_of(const Segment& segment) const {
    const double a = pseudo_angle(segment.from - viewpoint_);
    const double b = pseudo_angle(segment.to - viewpoint_);
    const double beyond_half = std::abs(a - b) - 2;
    if (std::abs(beyond_half) < 1e-14) return {-1, -1};
    return beyond_half < 0 ? Arc{min_of(a, b), max_of(a, b)} : Arc{max_of(a, b), min_of(a, b)};
  }

  void add_pending(const Arc& arc) {
    if (arc.first <= arc.last) pending_.push_back(arc);
    else pending_.insert(pending_.end(), {{arc.first, 4}, {0, arc.last}});
  }

  [[nodiscard]] bool covers(const Arc& arc) const {
    const auto after =
        std::partition_point(arcs_.begin(), arcs_.end(), [&](const Arc& other) { return other.first <= arc.first; });
    return after != arcs_.begin() && after[-1].last >= arc.last;
  }

  Point viewpoint_;
  std::vector<Arc> arcs_;  ///< In order, apart, and none passing 0.
  std::vector<Arc> pending_;
};

}  // namespace wend::detail
