#pragma once

#include <array>
#include <cstddef>

#include "wend/collision/detail/separation.hpp"

// Whether solids touch where they stand.
namespace wend::detail {

/// A solid of a link, in a frame in which the link stands at `place`.
[[nodiscard]] inline Body body_of(const Solid& solid, const Pose3& place) {
  return {solid, place * solid.pose * Pose3{middle_of(solid)}};
}

[[nodiscard]] inline Frame3<Lanes> in_lanes(const std::array<Pose3, Lanes::count>& poses) {
  Frame3<Lanes> frames = as<Lanes>(identity_frame);
  for (std::size_t lane = 0; lane < Lanes::count; ++lane) {
    const Frame3<float> frame = as<float>(frame_of(poses[lane]));
    set_lane(frames.x, lane, frame.x);
    set_lane(frames.y, lane, frame.y);
    set_lane(frames.z, lane, frame.z);
    set_lane(frames.origin, lane, frame.origin);
  }
  return frames;
}

/// For two bodies that are placed directly, and not through joints.
[[nodiscard]] inline Room room_between(const Body& a, const Body& b) {
  return {rounding_of_comparison(a.extent() + b.extent())};
}

/// Of two bodies in one frame.
[[nodiscard]] inline bool touch(const Body& a, const Body& b) {
  return touching_lanes(a, b, as<Lanes>(identity_frame), room_between(a, b), 1) != 0;
}

/// Whether two bodies that do not move on each other do more than rest against each other, as a base rests on a floor
/// or a thing on a finger: whether they still touch when one is lifted 5 mm, along whichever of its axes.
[[nodiscard]] inline bool is_sunk_in(const Body& body, const Body& other, const Eigen::Quaterniond& axes) {
  std::array<Pose3, Lanes::count> lifts{};
  for (std::size_t lift = 0; lift < 6; ++lift)
    lifts[lift].position = axes * Vector<3>::Unit(static_cast<int>(lift / 2)) * (lift % 2 == 0 ? 0.005 : -0.005);
  return touch(body, other) && touching_lanes(body, other, in_lanes(lifts), room_between(body, other)) == Lanes::all;
}

}  // namespace wend::detail
