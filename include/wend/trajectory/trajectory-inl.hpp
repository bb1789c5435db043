#pragma once

#include "wend/trajectory/trajectory.hpp"

namespace wend {

namespace detail {

[[nodiscard]] inline TrajectoryState state_at(const TrajectorySegment& segment, double t) {
  const auto& [shape, length, first_speed, last_speed, duration, start_time] = segment;
  const double elapsed = std::clamp(t - start_time, 0.0, duration);
  if (const auto* standstill = std::get_if<Standstill>(&shape)) {
    const double rate = standstill->angle / duration;
    return with_curvature(
        TrajectoryState::from_controls(
            t, {standstill->start.x, standstill->start.y, standstill->start.heading + rate * elapsed}, 0, rate),
        std::lerp(standstill->first_curvature, standstill->last_curvature, elapsed / duration));
  }
  const double acceleration = (last_speed - first_speed) / duration;
  const double speed = std::clamp(first_speed + acceleration * elapsed, 0.0, max_of(first_speed, last_speed));
  const double s = (first_speed + speed) / 2 * elapsed;
  if (const auto* piece = std::get_if<Piece>(&shape)) {
    const double gear = sign(piece->gear);
    const double curvature = piece->curvature_at(s);
    return with_curvature(
        TrajectoryState::from_controls(t, piece->at(s), gear * speed, gear * speed * curvature, gear * acceleration),
        curvature);
  }
  const auto& cubic = std::get<Cubic>(shape);
  const double u = cubic.parameter_at(s);
  return TrajectoryState::from_controls(t, pose_at(cubic.position(u), angle_of(cubic.velocity(u))), speed,
                                        speed * cubic.curvature(u), acceleration);
}

}  // namespace detail

WEND_INLINE TrajectoryState Trajectory::at(double t) const {
  if (segments_.empty()) return TrajectoryState::from_controls(t, end_, 0, 0);
  const auto after =
      std::upper_bound(segments_.begin() + 1, segments_.end(), t,
                       [](double time, const detail::TrajectorySegment& segment) { return time < segment.start_time; });
  const TrajectoryState state = detail::state_at(*(after - 1), t);
  if (t < duration()) return state;
  return detail::with_curvature(
      t > duration() ? TrajectoryState::from_controls(t, end_, 0, 0)
                     : TrajectoryState::from_controls(t, end_, state.speed(), state.turn_rate, state.acceleration()),
      state.curvature);
}

}  // namespace wend
