#pragma once

#include <cmath>

#include "wend/steering/detail/car_query.hpp"

namespace wend::detail {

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
        turn_{max_of(left_turn(query.heading + query.tolerance) - query.tolerance, 0.0)} {
    // The arcs add up to the change of heading if the straight points somewhere between the two
    // headings, and to a whole turn more if not. Deciding that needs no angle.
    const double after_start = link_.y();
    const double before_goal = cross(link_, query.facing);
    const double ahead = (link_.x() + link_.dot(query.facing)) / 2;
    const double reflex = std::copysign(infinity, turn_ - pi);
    const double inside =
        max_of(min_of(min_of(after_start, before_goal), ahead), min_of(max_of(after_start, before_goal), reflex));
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
  const double impossible = max_of(std::copysign(infinity, -4 * query.tolerance - squared_straight), 0.0);
  const double straight = std::sqrt(max_of(squared_straight, 0.0));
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
      max_of(query.heading + least_middle - (query.heading + most_middle >= 2 * pi - 1e-6 ? 2 * pi : 0), 0.0);
  return max_of(gap - 4, least_middle + outer - shortest) < 0;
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

}  // namespace wend::detail
