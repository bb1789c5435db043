#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "wend/core/detail/error.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/steering/detail/car_query.hpp"

namespace wend {
namespace detail {

/// The left turn in [0, 2π) that an angle in (-2π, 2π) amounts to.
[[nodiscard]] inline double left_turn(double angle) { return angle + (pi - std::copysign(pi, angle + 0.0)); }

/// A three-move word, in turning radii. All moves are forwards.
struct DubinsWord {
  double first = infinity;
  double middle = 0;
  double last = 0;

  [[nodiscard]] double length() const { return first + middle + last; }
};

/// Left, straight, left. Every borderline case of the other words is also one of this word, so
/// only here must rounding be kept from adding a loop.
class LeftStraightLeft {
 public:
  explicit LeftStraightLeft(const CarQuery& query)
      : query_{&query},
        link_{query.left_to_left()},
        turn_{std::max(left_turn(query.heading + query.tolerance) - query.tolerance, 0.0)} {
    // The arcs add up to the change of heading if the straight points somewhere between the two
    // headings, and to a whole turn more if not. Deciding that needs no angle.
    const double after_start = link_.y();
    const double before_goal = cross(link_, query.facing);
    const double ahead = (link_.x() + link_.dot(query.facing)) / 2;
    const double reflex = std::copysign(infinity, turn_ - pi);
    const double inside = std::max(std::min(std::min(after_start, before_goal), ahead),
                                   std::min(std::max(after_start, before_goal), reflex));
    loop_ = pi - std::copysign(pi, inside + query.tolerance);
  }

  [[nodiscard]] double length() const { return turn_ + loop_ + link_.norm(); }

  [[nodiscard]] DubinsWord word() const {
    double first = left_turn(angle_of(link_));
    if (loop_ == 0 && first > turn_) first = link_.x() > 0 && std::abs(link_.y()) <= query_->tolerance ? 0 : turn_;
    return {first, link_.norm(), turn_ + loop_ - first};
  }

  /// Straight, left, straight. It can save the loop of a car that must not turn right.
  [[nodiscard]] DubinsWord without_loop() const {
    if (loop_ == 0 || turn_ <= pi || query_->facing.y() > -1e-4) return {};
    const double last = link_.y() / query_->facing.y();
    return {link_.x() - last * query_->facing.x(), turn_, last};
  }

 private:
  const CarQuery* query_;
  Point link_;
  double turn_;
  double loop_ = 0;
};

[[nodiscard]] inline DubinsWord left_straight_right(const CarQuery& query) {
  const Point link = query.left_to_right();
  const double squared_straight = link.squaredNorm() - 4;
  const double impossible = std::max(std::copysign(infinity, -4 * query.tolerance - squared_straight), 0.0);
  const double straight = std::sqrt(std::max(squared_straight, 0.0));
  const double bearing = angle_of(rotated(link, {straight, 2}));
  return {left_turn(bearing), straight + impossible, left_turn(bearing - query.heading)};
}

/// The middle arc is 2π - 2 asin(gap / 4) long, which a chord and a tangent bound.
[[nodiscard]] inline bool three_arcs_may_win(const CarQuery& query, double shortest) {
  const double gap = query.left_to_left().norm();
  const double least_middle = 2 * pi - pi / 4 * gap;
  const double most_middle = 2 * pi - gap / 2;
  // The outer arcs add up to the change of heading plus the middle.
  const double outer =
      std::max(query.heading + least_middle - (query.heading + most_middle >= 2 * pi - 1e-6 ? 2 * pi : 0), 0.0);
  return std::max(gap - 4, least_middle + outer - shortest) < 0;
}

[[nodiscard]] inline DubinsWord left_right_left(const CarQuery& query) {
  const Point link = query.left_to_left();
  const double squared_gap = link.squaredNorm();
  if (squared_gap >= 16) return {};
  const double half_middle = pi / 2 + angle_of(std::sqrt(squared_gap), std::sqrt(16 - squared_gap));
  const double bearing = angle_of(link);
  return {left_turn(bearing + half_middle - pi - std::copysign(pi, bearing + half_middle - pi)), 2 * half_middle,
          left_turn(wrap_angle(query.heading - bearing + half_middle))};
}

}  // namespace detail

enum class Turns : std::uint8_t { both_ways, left_only };

/// Shortest forward-only curves for a car with a minimum turning radius (Dubins, 1957).
/// Not symmetric: distance(a, b) and distance(b, a) usually differ.
class Dubins {
 public:
  explicit Dubins(double turning_radius, Turns turns = Turns::both_ways)
      : radius_{detail::require_positive("turning_radius", turning_radius)}, turns_{turns} {}

  [[nodiscard]] double turning_radius() const { return radius_; }
  [[nodiscard]] Turns turns() const { return turns_; }
  [[nodiscard]] Point embed(const Pose& pose) const { return pose.position(); }
  [[nodiscard]] double lower_bound(const Pose& from, const Pose& to) const {
    return detail::car_lower_bound(from, to, radius_);
  }
  [[nodiscard]] bool surely_exceeds(const Pose& from, const Pose& to, double length) const {
    return detail::too_far_sideways(from, to, radius_, length);
  }

  [[nodiscard, gnu::flatten]] double distance(const Pose& from, const Pose& to) const {
    const auto query = detail::CarQuery::between(from, to, radius_);
    if (turns_ == Turns::left_only) {
      const detail::LeftStraightLeft outer{query};
      return radius_ * std::min(outer.length(), outer.without_loop().length());
    }
    // The words with a straight come first: with no branch between them, the processor works on all four at once.
    const detail::CarQuery mirror = query.mirrored();
    double shortest =
        std::min(std::min(detail::LeftStraightLeft{query}.length(), detail::LeftStraightLeft{mirror}.length()),
                 std::min(detail::left_straight_right(query).length(), detail::left_straight_right(mirror).length()));
    if (detail::three_arcs_may_win(query, shortest))
      shortest = std::min(shortest, detail::left_right_left(query).length());
    if (detail::three_arcs_may_win(mirror, shortest))
      shortest = std::min(shortest, detail::left_right_left(mirror).length());
    return radius_ * shortest;
  }

  [[nodiscard]] Curve connect(const Pose& from, const Pose& to) const {
    const auto query = detail::CarQuery::between(from, to, radius_);
    detail::Word best;
    double shortest = infinity;
    const auto consider = [&](int first, int middle, int last, const detail::DubinsWord& word) {
      if (!(word.length() < shortest)) return;
      shortest = word.length();
      best = {{static_cast<std::int8_t>(first), static_cast<std::int8_t>(middle), static_cast<std::int8_t>(last)},
              {word.first, word.middle, word.last}};
    };
    for (const int left : {1, -1}) {
      const detail::CarQuery side = left > 0 ? query : query.mirrored();
      const detail::LeftStraightLeft outer{side};
      if (outer.length() < shortest) consider(left, 0, left, outer.word());
      if (turns_ == Turns::left_only) {
        consider(0, left, 0, outer.without_loop());
        break;
      }
      consider(left, 0, -left, detail::left_straight_right(side));
      consider(left, -left, left, detail::left_right_left(side));
    }
    return {from, to, radius_, detail::scaled(best, query, radius_)};
  }

 private:
  double radius_;
  Turns turns_;
};

}  // namespace wend
