#pragma once

#include "wend/core/detail/error.hpp"
#include "wend/geometry/shapes.hpp"
#include "wend/trajectory/spline.hpp"

namespace wend {

WEND_INLINE Spline Spline::joining(const Pose& from, double from_speed, const Pose& to, double to_speed,
                                   double duration) {
  detail::require_positive("Spline: duration", duration);
  detail::require_coordinates("Spline: from", from.position());
  detail::require_coordinates("Spline: to", to.position());
  const auto velocity = [](const Pose& pose, double speed) -> Point {
    return detail::require_non_negative("Spline: a speed", speed) *
           detail::direction(detail::require_finite("Spline: a heading", pose.heading));
  };
  const Point first = velocity(from, from_speed);
  const Point last = velocity(to, to_speed);
  const Point mean = (to.position() - from.position()) / duration;
  return Spline{{{0, from.position(), (6 * mean - 4 * first - 2 * last) / duration},
                 {duration, to.position(), (2 * first + 4 * last - 6 * mean) / duration}}};
}

WEND_INLINE TrajectoryState Spline::at(double t) const {
  t = std::clamp(t, 0.0, duration());
  if (knots_.size() == 1) return TrajectoryState::from_flat(0, knots_[0].position, {0, 0}, {0, 0});
  const auto after = std::upper_bound(knots_.begin() + 1, knots_.end() - 1, t,
                                      [](double time, const detail::SplineKnot& knot) { return time < knot.t; });
  const auto index = static_cast<std::size_t>(after - knots_.begin()) - 1;
  const detail::Cubic cubic = piece(index);
  const double u = t - knots_[index].t;
  return TrajectoryState::from_flat(t, t == duration() ? knots_.back().position : cubic.position(u), cubic.velocity(u),
                                    cubic.acceleration(u));
}

WEND_INLINE double Spline::length() const {
  constexpr int parts = 8;  // For each cubic, so that the speed varies little within a part.
  double sum = 0;
  for (std::size_t index = 0; index < piece_count(); ++index) {
    const detail::Cubic cubic = piece(index);
    for (int part = 0; part < parts; ++part)
      sum += cubic.part(cubic.span * part / parts, cubic.span).length_to(cubic.span / parts);
  }
  return sum;
}

WEND_INLINE detail::Cubic Spline::piece(std::size_t index) const {
  const detail::SplineKnot& a = knots_[index];
  const detail::SplineKnot& b = knots_[index + 1];
  const double span = b.t - a.t;
  return {a.position, (b.position - a.position) / span - span / 6 * (2 * a.acceleration + b.acceleration),
          a.acceleration, (b.acceleration - a.acceleration) / span, span};
}

}  // namespace wend
