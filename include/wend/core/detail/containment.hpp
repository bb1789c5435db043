#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <utility>

#include "wend/core/angle.hpp"
#include "wend/core/concepts.hpp"
#include "wend/core/detail/extremes.hpp"
#include "wend/core/state.hpp"

namespace wend::detail {

/// Whether each coordinate of a motion changes at a steady rate.
template <typename M>
inline constexpr bool is_straight = false;

/// Whether a space holds every straight motion between two of its states.
template <typename Space>
inline constexpr bool is_convex = false;

/// Whether a space is made from its `bounds()` alone, so that one with smaller bounds is a part of it.
template <typename Space>
inline constexpr bool is_boxed = false;

/// The approximate diameter of a space. The middle counts because opposite corners of a torus coincide.
template <StateSpace Space, Steering<typename Space::State> Steer>
[[nodiscard]] double extent(const Space& space, const Steer& steering) {
  int size = Space::dimension;
  if constexpr (Space::dimension == Eigen::Dynamic) size = space.size();
  const auto along = [&](double share) {
    return space.from_unit_cube(Coordinates<Space::dimension>::Constant(size, share));
  };
  return max_of(steering.lower_bound(along(0), along(1)), steering.lower_bound(along(0), along(0.5)));
}

/// Where the tangents at the ends of a short arc meet. The arc lies in the triangle of that and its ends.
[[nodiscard]] inline Pose apex_between(const Pose& from, const Pose& to) {
  const Point chord = to.position() - from.position();
  const double half_turn = wrap_angle(to.heading - from.heading) / 2;
  const Point apex = from.position() + (chord + std::tan(half_turn) * Point{chord.y(), -chord.x()}) / 2;
  return {apex.x(), apex.y(), wrap_angle(from.heading + half_turn)};
}

/// Tests states that are at most `step` apart. Of an arc it tests the apex of each step too, which for a convex space
/// is a proof.
template <StateSpace Space, std::copyable Part>
[[nodiscard]] bool holds_samples(const Space& space, const Part& part, double step) {
  constexpr double most_steps = 4096;     // Bounds the time for a motion that is far longer than the space.
  constexpr double steps_in_radian = 10;  // The apex of such a step is within 0.2% of the radius from the arc.
  double parts = step > 0 ? part.length() / step : most_steps;
  constexpr bool is_arc = requires { part.peak_curvature(); };
  if constexpr (is_arc) parts = max_of(parts, steps_in_radian * part.length() * part.peak_curvature());
  const int steps = parts < most_steps ? static_cast<int>(parts) + 1 : static_cast<int>(most_steps);
  for (int done = 1; done <= steps; ++done) {
    const typename Space::State state = part.at(part.length() * done / steps);
    if (done < steps && !space.contains(state)) return false;
    if constexpr (is_arc) {
      if (!space.contains(apex_between(part.at(part.length() * (done - 1) / steps), state))) return false;
    }
  }
  return true;
}

/// A space that can tell without samples whether it holds a motion of this type.
template <typename Space, typename M>
concept TestsExactly =
    requires(const Space& space, const M& motion) { space.contains(motion); } || (is_convex<Space> && is_straight<M>);

template <Motion M, TestsExactly<M> Space>
[[nodiscard]] bool holds_exactly(const Space& space, const M& motion) {
  if constexpr (requires { space.contains(motion); }) return space.contains(motion);
  else return space.contains(motion.from()) && space.contains(motion.to());
}

/// Whether all of a motion is in a space. A space that cannot test motions is asked at samples.
template <StateSpace Space, Steering<typename Space::State> Steer, Motion M>
[[nodiscard]] bool holds_motion(const Space& space, [[maybe_unused]] const Steer& steering, const M& motion) {
  if constexpr (TestsExactly<Space, M>) {
    return holds_exactly(space, motion);
  } else {
    if (!space.contains(motion.from()) || !space.contains(motion.to())) return false;
    constexpr double steps_across = 1000;  // Ten times as fine as is usual for sampled collision checks.
    const double step = extent(space, steering) / steps_across;
    if constexpr (requires { motion.pieces().begin()->peak_curvature(); }) {
      const auto pieces = motion.pieces();
      bool is_first = true;
      return std::all_of(pieces.begin(), pieces.end(), [&]<std::copyable Part>(const Part& piece) {
        return (std::exchange(is_first, false) || space.contains(piece.from())) && holds_samples(space, piece, step);
      });
    } else {
      return holds_samples(space, motion, step);
    }
  }
}

}  // namespace wend::detail
