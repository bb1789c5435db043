#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "wend/collision/obstacles.hpp"
#include "wend/core/error.hpp"
#include "wend/geometry/contact.hpp"
#include "wend/geometry/line.hpp"
#include "wend/steering/shortest_turn.hpp"

namespace wend {

/// A chain of N links on a fixed base, for a `CertifiedChecker`. Each angle is measured from the link
/// before. A link collides with obstacles, and with every other link but its neighbours.
/// It refers to the world, which must outlive it.
template <int N, PlanarWorld World>
class PlanarArm {
 public:
  static constexpr auto links = static_cast<std::size_t>(N);

  /// A link is every point within `radius` of the segment between its joints.
  PlanarArm(const World& world, const Point& base, const Vector<N>& lengths, double radius = 0)
      : obstacles_{world},
        base_{base},
        lengths_{lengths},
        radius_{detail::require_non_negative("PlanarArm: radius", radius)} {
    detail::require_coordinates("PlanarArm: base", base);
    for (int link = 0; link < N; ++link) detail::require_positive("PlanarArm: a length", lengths[link]);
    radius_ += detail::rounding_slack(detail::magnitude(base) + N * lengths.sum());
  }
  PlanarArm(const World&&, const Point&, const Vector<N>&, double = 0) = delete;

  /// The base, then the far end of each link.
  [[nodiscard]] std::array<Point, links + 1> joints(const Vector<N>& angles) const {
    std::array<Point, links + 1> points;
    points[0] = base_;
    double heading = 0;
    for (std::size_t link = 0; link < links; ++link) {
      heading += angles[static_cast<int>(link)];
      points[link + 1] = points[link] + lengths_[static_cast<int>(link)] * detail::direction(heading);
    }
    return points;
  }

  [[nodiscard]] double travel(const Line<N>& line) const { return travel_by(line.to() - line.from()); }
  [[nodiscard]] double travel(const Turn<N>& turn) const { return travel_by(turn.change()); }

  [[nodiscard]] double clearance(const Vector<N>& angles, double enough) const {
    const auto points = joints(angles);
    double gap = std::min({enough, lengths_.sum(), obstacles_.grain()});
    const auto narrows_to_nothing = [&](const Segment& link, const Segment& other, double radius) {
      if (!detail::overlap(detail::box_around(link).grown(gap + radius), detail::box_around(other))) return false;
      gap = std::min(gap, std::sqrt(detail::squared_distance(link, other)) - radius);
      return gap <= 0;
    };
    // The tip moves most, so it is likeliest to collide.
    for (std::size_t index = links; index-- > 0;) {
      const Segment link{points[index], points[index + 1]};
      const auto touching = [&](const detail::Wall& wall) {
        return narrows_to_nothing(link, wall.segment, radius_ + wall.radius);
      };
      if (obstacles_.any_wall(detail::box_around(link).grown(gap + radius_), touching)) return 0;
      for (std::size_t other = 0; other + 1 < index; ++other) {
        if (narrows_to_nothing(link, {points[other], points[other + 1]}, 2 * radius_)) return 0;
      }
    }
    return obstacles_.buries(base_) ? 0 : gap;
  }

 private:
  /// Each link turns by the sum of the changes up to it. Two links close in on one another no faster
  /// than the chain between them bends, which the same sum bounds.
  [[nodiscard]] double travel_by(const Vector<N>& change) const {
    double turn = 0;
    double travel = 0;
    for (int link = 0; link < N; ++link) {
      turn += change[link];
      travel += std::abs(turn) * lengths_[link];
    }
    return travel;
  }

  detail::Obstacles<World> obstacles_;
  Point base_;
  Vector<N> lengths_;
  double radius_;
};

}  // namespace wend
