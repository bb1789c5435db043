#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "wend/geometry/shapes.hpp"

namespace wend::detail {

/// The directions from a viewpoint that nearer walls occlude, as a set of angular intervals.
class OccludedDirections {
 public:
  explicit OccludedDirections(const Point& viewpoint) : viewpoint_{viewpoint} {}

  /// Occludes all but the directions from `first` anticlockwise to `last`, widened by about `slack` radians.
  void restrict_to(const Point& first, const Point& last, double slack) {
    add_pending({std::fmod(pseudo_angle(last) + slack, full_turn),
                 std::fmod(pseudo_angle(first) + full_turn - slack, full_turn)});
    commit();
  }

  /// The wall takes effect at the next `commit()`. Whatever is tested after that must lie farther away than the wall.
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

  [[nodiscard]] bool is_complete() const { return covers({0, full_turn}); }

  [[nodiscard]] bool hides(const Segment& segment) const {
    const Arc arc = arc_of(segment);
    return arc.first <= arc.last ? covers(arc) : covers({arc.first, full_turn}) && covers({0, arc.last});
  }

  [[nodiscard]] bool hides(const Box& box) const {
    return !box.contains(viewpoint_) && hides(Segment{box.low, box.high}) &&
           hides(Segment{{box.low.x(), box.high.y()}, {box.high.x(), box.low.y()}});
  }

 private:
  static constexpr double full_turn = 4;           ///< As a pseudo-angle.
  static constexpr double angle_rounding = 1e-14;  ///< More than the rounding error of a pseudo-angle.

  /// An interval of pseudo-angles, anticlockwise. It passes through 0 if `first` is the greater.
  struct Arc {
    double first;
    double last;
  };

  /// A cheap number that sorts as the angle does, from 0 to `full_turn`. Opposite directions differ by half of that.
  [[nodiscard]] static double pseudo_angle(const Point& way) {
    const double share = way.x() / (way.lpNorm<1>() + tiny);
    return way.y() >= 0 ? 1 - share : 3 + share;
  }

  /// The interval is negative if the segment passes so near the viewpoint that rounding could choose the wrong side.
  [[nodiscard]] Arc arc_of(const Segment& segment) const {
    const double a = pseudo_angle(segment.from - viewpoint_);
    const double b = pseudo_angle(segment.to - viewpoint_);
    const double beyond_half = std::abs(a - b) - full_turn / 2;
    if (std::abs(beyond_half) < angle_rounding) return {-1, -1};
    return beyond_half < 0 ? Arc{min_of(a, b), max_of(a, b)} : Arc{max_of(a, b), min_of(a, b)};
  }

  void add_pending(const Arc& arc) {
    if (arc.first <= arc.last) pending_.push_back(arc);
    else pending_.insert(pending_.end(), {{arc.first, full_turn}, {0, arc.last}});
  }

  [[nodiscard]] bool covers(const Arc& arc) const {
    const auto after =
        std::partition_point(arcs_.begin(), arcs_.end(), [&](const Arc& other) { return other.first <= arc.first; });
    return after != arcs_.begin() && after[-1].last >= arc.last;
  }

  Point viewpoint_;
  std::vector<Arc> arcs_;  ///< Sorted and disjoint. None passes through 0.
  std::vector<Arc> pending_;
};

}  // namespace wend::detail
