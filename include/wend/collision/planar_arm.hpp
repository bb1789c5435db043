#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>

#include "wend/collision/detail/obstacles.hpp"
#include "wend/collision/detail/simd_chain_check.hpp"
#include "wend/core/detail/error.hpp"
#include "wend/geometry/detail/contact.hpp"
#include "wend/geometry/line.hpp"
#include "wend/steering/shortest_turn.hpp"

namespace wend {

/// A motion of N joints, which either have limits or wrap around.
template <typename M, int N>
concept JointMotion = std::same_as<M, Line<N>> || std::same_as<M, Turn<N>>;

/// A planar chain of N links on a fixed base, as a body for `CertifiedChecker`. Each angle is measured from the link
/// before. Self-collision is checked between all links that are not neighbours. It refers to the world, which must
/// outlive it.
template <int N, PlanarWorld World>
class PlanarArm {
 public:
  static constexpr auto links = static_cast<std::size_t>(N);  ///< The number of links.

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

  /// Forward kinematics: the position of the base, and then that of the far end of each link.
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

  /// No point of the arm moves farther than this during the motion.
  template <JointMotion<N> M>
  [[nodiscard]] double travel(const M& motion) const {
    return link_turns(motion).cwiseAbs().dot(lengths_);
  }

  /// A lower bound on the distance to the nearest obstacle or other link. It is at most `enough`.
  [[nodiscard]] double clearance(const Vector<N>& angles, double enough) const {
    return least_ratio(angles, detail::min_of(enough, lengths_.sum()), [](int, int) { return 1.0; });
  }

  /// The share of a motion that is proved free on either side of `angles`, up to `enough`. It is more than clearance
  /// over travel, because links near the base move less than the tip, and two links approach each other only as the
  /// chain between them bends.
  template <JointMotion<N> M>
  [[nodiscard]] double free_share(const M& motion, const Vector<N>& angles, double enough) const {
    const Vector<N> turns = link_turns(motion);
    return least_ratio(angles, enough, [&](int link, int relative_to) {
      const double base = relative_to < 0 ? 0 : turns[relative_to];
      double travel = 0;
      for (int moving = relative_to + 1; moving <= link; ++moving)
        travel += std::abs(turns[moving] - base) * lengths_[moving];
      return travel;
    });
  }

  /// Internal: whether a motion is free, if a quick SIMD test can tell. `CertifiedChecker` asks this first.
  template <JointMotion<N> M>
    requires std::same_as<World, Scene>
  [[nodiscard]] std::optional<bool> quick_is_free(const M& motion) const {
    const double scale = 1 / lengths_.sum();
    const Vector<N> turns = link_turns(motion);
    std::array<detail::TurningLink, links> chain;
    double heading = 0;
    for (int link = 0; link < N; ++link) {
      heading += motion.from()[link];
      chain[static_cast<std::size_t>(link)] = {scale * lengths_[link], heading, turns[link]};
    }
    detail::SimdChainCheck<links> check{chain, scale * radius_};
    const bool is_out_of_range =
        obstacles_.any_wall(detail::box_around(base_).grown(lengths_.sum() + radius_), [&](const detail::Wall& wall) {
          return !check.add({scale * (wall.segment.from - base_), scale * (wall.segment.to - base_)},
                            scale * wall.radius);
        });
    if (is_out_of_range) return std::nullopt;
    const std::optional<bool> is_free = check.is_free();
    return is_free.value_or(false) && obstacles_.is_inside_obstacle(base_) ? false : is_free;
  }

  /// The revision of the world.
  [[nodiscard]] const Revision& revision() const { return obstacles_.world().revision(); }

 private:
  /// How far each link turns in the world, which is the sum of the changes of the joints up to it.
  template <JointMotion<N> M>
  [[nodiscard]] static Vector<N> link_turns(const M& motion) {
    Vector<N> turns;
    if constexpr (std::same_as<M, Turn<N>>) turns = motion.change();
    else turns = motion.to() - motion.from();
    for (int link = 1; link < N; ++link) turns[link] += turns[link - 1];
    return turns;
  }

  /// The least ratio of a link's gap to its `travel(link, relative_to)`, up to `ratio`. It is 0 in a collision. The
  /// world counts as link -1.
  template <std::invocable<int, int> Travel>
  [[nodiscard, gnu::flatten]] double least_ratio(const Vector<N>& angles, double ratio, const Travel& travel) const {
    const auto points = joints(angles);
    const auto link_at = [&](int link) {
      return Segment{points[static_cast<std::size_t>(link)], points[static_cast<std::size_t>(link) + 1]};
    };
    const auto touch = [&](const Segment& link, const Segment& other, double radius, double speed) {
      const double reach = ratio * speed + radius;
      if (!detail::overlap(detail::box_around(link).grown(reach), detail::box_around(other))) return false;
      const double squared = detail::squared_distance(link, other);
      if (squared < reach * reach && speed > 0) ratio = (std::sqrt(squared) - radius) / speed;
      return squared <= radius * radius;
    };

    // The tip moves most, so it is the likeliest to collide and is tested first.
    for (int link = N - 1; link >= 0; --link) {
      const Segment segment = link_at(link);
      const double speed = travel(link, -1);
      if (speed > 0) ratio = detail::min_of(ratio, obstacles_.query_size() / speed);
      const auto touching = [&](const detail::Wall& wall) {
        return touch(segment, wall.segment, radius_ + wall.radius, speed);
      };
      if (obstacles_.any_wall(detail::box_around(segment).grown(ratio * speed + radius_), touching)) return 0;
    }
    for (int link = N - 1; link >= 2; --link) {
      for (int other = 0; other + 1 < link; ++other) {
        if (touch(link_at(link), link_at(other), 2 * radius_, travel(link, other))) return 0;
      }
    }
    return obstacles_.is_inside_obstacle(base_) ? 0 : ratio;
  }

  detail::Obstacles<World> obstacles_;
  Point base_;
  Vector<N> lengths_;
  double radius_;
};

}  // namespace wend
