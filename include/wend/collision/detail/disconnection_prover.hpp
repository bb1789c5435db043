#pragma once

#include "wend/collision/detail/disconnection_query.hpp"
#include "wend/collision/detail/obstacles.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/geometry/detail/box_tree.hpp"
#include "wend/geometry/detail/contact.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

namespace wend::detail {

/// The shortest segment from a point of `a` to a point of `b`.
[[nodiscard]] inline Segment shortest_link(const Segment& a, const Segment& b) {
  const auto at = [](const Segment& on, double share) { return Point{on.from + share * Point{on.to - on.from}}; };
  const auto onto = [&](const Segment& on, const Point& point) { return at(on, nearest_share(point, on)); };
  const Point along = b.to - b.from;
  const Point crossing =
      at(a, std::clamp(cross(b.from - a.from, along) / (cross(a.to - a.from, along) + tiny), 0.0, 1.0));
  Segment best{crossing, onto(b, crossing)};
  for (const Segment& link : {Segment{a.from, onto(b, a.from)}, Segment{a.to, onto(b, a.to)},
                              Segment{onto(a, b.from), b.from}, Segment{onto(a, b.to), b.to}}) {
    if ((link.to - link.from).squaredNorm() < (best.to - best.from).squaredNorm()) best = link;
  }
  return best;
}

/// A disconnection proof: it shows that a disc has no path from the start to the goal.
///
/// The disc's centre must stay within the bounds and out of the walls, grown by its radius. If a closed chain of those
/// obstacles crosses the segment from the start to the goal an odd number of times, it separates the two. Such a chain
/// is a cycle of odd parity in the graph of touching walls, which union-find with parities detects.
template <PlanarWorld World>
class DisconnectionProver {
 public:
  DisconnectionProver(const DisconnectionQuery& query, double radius)
      : query_{query}, radius_{radius}, effort_{query.effort} {}

  /// Searches ever larger windows around the start and the goal. False does not mean that there is a path.
  [[nodiscard]] bool proves_disconnection(const Obstacles<World>& obstacles) {
    constexpr double growth = 4;  // Per round. All earlier rounds together then cost less than the last.
    if (!query_.bounds.contains(query_.goal.centre) || query_.start == query_.goal.centre) return false;
    const Box ends = box_around(Segment{query_.start, query_.goal.centre});
    const Box everything = query_.bounds.grown(radius_);
    for (double reach = ends.size().norm() + query_.goal.radius + 2 * radius_;; reach *= growth) {
      const Box wanted = ends.grown(reach);
      const Box window{wanted.low.cwiseMax(everything.low), wanted.high.cwiseMin(everything.high)};
      std::vector<Wall> walls;
      const bool spent = obstacles.any_wall(window, [&](const Wall& wall) {
        if (!touches_goal(wall.segment)) walls.push_back({wall.segment, wall.radius + radius_});
        return !spend_effort();
      });
      if (spent) return false;
      if (has_odd_cycle(walls)) return true;
      if (effort_ == 0 || (window.low == everything.low && window.high == everything.high)) return false;
    }
  }

 private:
  /// A node of the union-find forest. `crosses` is the parity of the crossings on the way from the first end of this
  /// wall to the first end of its parent.
  struct SetMember {
    std::size_t parent;
    bool crosses;
  };

  /// Counts one unit of work, and returns whether any is left.
  bool spend_effort() {
    effort_ = effort_ == 0 || query_.meter->interrupted() ? 0 : effort_ - 1;
    return effort_ > 0;
  }

  [[nodiscard]] bool has_odd_cycle(const std::vector<Wall>& walls) {
    if (walls.empty()) return false;
    std::vector<BoxTree<std::size_t>::Entry> entries;
    members_.clear();
    for (const Wall& wall : walls) {
      members_.push_back({entries.size(), false});
      entries.push_back({box_around(wall.segment).grown(wall.radius), entries.size()});
    }
    // One extra node stands for everything outside the bounds.
    const std::size_t outside = walls.size();
    members_.push_back({outside, false});
    BoxTree<std::size_t> tree;
    tree.add(entries);

    for (std::size_t first = 0; first < walls.size(); ++first) {
      const Wall& wall = walls[first];
      for (const Segment& exit : exits(wall)) {
        if (unite(first, outside, exit, crosses({wall.segment.from, exit.from}))) return true;
      }
      const bool ended = tree.any(entries[first].box, [&](std::size_t second) {
        if (second >= first) return false;
        const Wall& other = walls[second];
        const Segment gap = shortest_link(wall.segment, other.segment);
        return !spend_effort() ||
               ((gap.to - gap.from).norm() <= wall.radius + other.radius &&
                unite(first, second, gap,
                      crosses({wall.segment.from, gap.from}) != crosses({gap.to, other.segment.from})));
      });
      if (ended) return effort_ > 0;
    }
    return false;
  }

  /// The segments that lead from the ends of a wall out of the bounds, and are blocked by the wall all the way there.
  [[nodiscard]] std::vector<Segment> exits(const Wall& wall) const {
    std::vector<Segment> ways;
    const Box inner = query_.bounds.grown(-wall.radius);
    for (const Point& end : {wall.segment.from, wall.segment.to}) {
      for (int axis = 0; axis < 2; ++axis) {
        Point stride{0, 0};
        stride[axis] = 2 * wall.radius;
        if (end[axis] <= inner.low[axis]) ways.push_back({end, end - stride});
        if (end[axis] >= inner.high[axis]) ways.push_back({end, end + stride});
      }
    }
    return ways;
  }

  /// Unites the sets of two walls across a blocked `gap`, and returns whether that closes a cycle of odd parity.
  bool unite(std::size_t a, std::size_t b, const Segment& gap, bool crosses_to_the_gap) {
    if (touches_goal(gap)) return false;
    const SetMember root_a = root_of(a);
    const SetMember root_b = root_of(b);
    const bool odd = (crosses_to_the_gap != crosses(gap)) != (root_a.crosses != root_b.crosses);
    if (root_a.parent == root_b.parent) return odd;
    members_[root_a.parent] = {root_b.parent, odd};
    return false;
  }

  /// The root of a wall's set, with the parity of the way there. It shortens that way by path halving.
  SetMember root_of(std::size_t wall) {
    bool odd = false;
    for (; members_[wall].parent != wall; wall = members_[wall].parent) {
      const SetMember above = members_[members_[wall].parent];
      members_[wall] = {above.parent, members_[wall].crosses != above.crosses};
      odd = odd != members_[wall].crosses;
    }
    return {wall, odd};
  }

  /// Such segments are left out, since a chain through the goal region would cut off only a part of it.
  [[nodiscard]] bool touches_goal(const Segment& segment) const {
    return within(query_.goal.centre, segment, query_.goal.radius + rounding_slack(magnitude(box_around(segment))));
  }

  /// Whether a segment crosses the one from the start to the goal. A point exactly on that line counts as right of it,
  /// so a chain that passes through the point crosses once.
  [[nodiscard]] bool crosses(const Segment& segment) const {
    const Point line = query_.goal.centre - query_.start;
    const Point from = unrotated(segment.from - query_.start, line);
    const Point to = unrotated(segment.to - query_.start, line);
    if ((from.y() > 0) == (to.y() > 0)) return false;
    const double place = from.x() + (to.x() - from.x()) * (from.y() / (from.y() - to.y()));
    return place > 0 && place < line.squaredNorm();
  }

  DisconnectionQuery query_;
  double radius_;
  std::size_t effort_;
  std::vector<SetMember> members_;
};

}  // namespace wend::detail
