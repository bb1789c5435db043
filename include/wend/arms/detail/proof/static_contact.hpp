#pragma once

#include <array>
#include <cstddef>

#include "wend/collision/detail/separation_proof.hpp"

// Discrete collision tests of bodies at fixed poses.
namespace wend::detail {

/// The body of a link's solid, where the link has the pose `place`.
[[nodiscard]] inline Body body_of(const Solid& solid, const Pose3& place) {
  return {solid, place * solid.pose * Pose3{middle_of(solid)}};
}

[[nodiscard]] inline Frame3<SimdFloats> in_lanes(const std::array<Pose3, SimdFloats::count>& poses) {
  Frame3<SimdFloats> frames = as<SimdFloats>(identity_frame);
  for (std::size_t lane = 0; lane < SimdFloats::count; ++lane) {
    const Frame3<float> frame = as<float>(frame_of(poses[lane]));
    set_lane(frames.x, lane, frame.x);
    set_lane(frames.y, lane, frame.y);
    set_lane(frames.z, lane, frame.z);
    set_lane(frames.origin, lane, frame.origin);
  }
  return frames;
}

/// The required gap between two bodies whose poses do not pass through any joint.
[[nodiscard]] inline RequiredGap required_gap_between(const Body& a, const Body& b) {
  return {rounding_of_comparison(a.extent() + b.extent())};
}

/// Whether two bodies in the same frame collide.
[[nodiscard]] inline bool touch(const Body& a, const Body& b) {
  return touching_lanes(a, b, as<SimdFloats>(identity_frame), required_gap_between(a, b), 1) != 0;
}

/// Whether one body penetrates another, and does not merely rest on it, as a base does on a floor. Resting contact is
/// contact that a short move along one of the `axes` ends.
[[nodiscard]] inline bool penetrates(const Body& body, const Body& other, const Eigen::Quaterniond& axes) {
  constexpr double lift_distance = 0.005;  // In metres: more than a model's usual error, and less than a real overlap.
  std::array<Pose3, SimdFloats::count> lifts{};
  for (std::size_t lift = 0; lift < 6; ++lift)
    lifts[lift].position =
        axes * Vector<3>::Unit(static_cast<int>(lift / 2)) * (lift % 2 == 0 ? lift_distance : -lift_distance);
  return touch(body, other) &&
         touching_lanes(body, other, in_lanes(lifts), required_gap_between(body, other)) == SimdFloats::all;
}

}  // namespace wend::detail
