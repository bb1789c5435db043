#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <stdexcept>
#include <utility>
#include <vector>

#include "wend/core/concepts.hpp"
#include "wend/core/detail/error.hpp"
#include "wend/core/limits.hpp"

namespace wend {

/// A motion made of pieces that each have a gear, as a car's is.
template <typename M>
concept PiecewiseMotion = Motion<M> && requires(const M& motion) { motion.pieces().begin()->gear; };

/// A motion in the plane, whose states are points or poses.
template <typename M>
concept PlanarMotion = Motion<M> && (std::same_as<typename M::State, Point> || std::same_as<typename M::State, Pose>);

namespace detail {

/// 1 forwards, -1 in reverse, and 0 for a turn in place.
template <std::copyable Part>
[[nodiscard]] int gear_of(const Part& piece) {
  if constexpr (requires { piece.on_the_spot; }) return piece.on_the_spot ? 0 : static_cast<int>(piece.gear);
  else return static_cast<int>(piece.gear);
}

/// A bound on how far any point within `reach` of the reference point travels along a motion. It is never below the
/// motion's length.
template <Motion M>
[[nodiscard]] double farthest_travel(const M& motion, double reach) {
  if constexpr (PiecewiseMotion<M>) {
    double sum = 0;
    for (const auto& piece : motion.pieces()) sum += farthest_travel(piece, reach);
    return sum;
  } else if constexpr (requires { motion.peak_curvature(); }) {
    return max_of(motion.length(), motion.travel() + reach * motion.peak_curvature() * motion.length());
  } else if constexpr (requires { motion.travel() + motion.turn(); }) {
    return max_of(motion.length(), motion.travel() + reach * std::abs(motion.turn()));
  } else if constexpr (requires { motion.travel(reach); }) {
    return max_of(motion.length(), motion.travel(reach));
  } else {
    return motion.length();
  }
}

}  // namespace detail

/// A sequence of motions. It keeps the very motions that were checked, since steering again between rounded waypoints
/// can give another curve. Only an unsolved result's path is empty.
template <Motion M>
class Path {
 public:
  using State = typename M::State;  ///< The type of its states.

  Path() = default;
  /// Each motion must begin where the last one ends.
  explicit Path(std::vector<M> motions) : motions_{std::move(motions)} {
    ends_.reserve(motions_.size());
    for (const M& motion : motions_) ends_.push_back(length() + motion.length());
  }

  /// Its motions, in order.
  [[nodiscard]] const std::vector<M>& motions() const& { return motions_; }

  /// The motions of a temporary path, by value, so that a loop over them is safe.
  [[nodiscard]] std::vector<M> motions() && { return std::move(motions_); }

  /// Whether it has no motion.
  [[nodiscard]] bool empty() const { return motions_.empty(); }

  /// The sum of its motions' lengths.
  [[nodiscard]] double length() const { return ends_.empty() ? 0 : ends_.back(); }

  /// The first state.
  [[nodiscard]] State from() const { return motions_[index_at(0)].from(); }

  /// The last state.
  [[nodiscard]] State to() const { return motions_[index_at(infinity)].to(); }

  /// The state after `s` of the length, which is clamped to the path.
  [[nodiscard]] State at(double s) const {
    if (s >= length()) return to();
    const std::size_t index = index_at(s);
    return motions_[index].at(within(index, s));
  }

  /// The part between two places along its length.
  [[nodiscard]] Path slice(double begin, double end) const {
    std::vector<M> parts;
    for (std::size_t index = index_at(begin), last = index_at(end); index <= last; ++index) {
      const double s0 = within(index, begin);
      const double s1 = within(index, end);
      if (s1 > s0) parts.push_back(motions_[index].slice(s0, s1));
    }
    if (parts.empty()) {
      const std::size_t index = index_at(begin);
      parts.push_back(motions_[index].slice(within(index, begin), within(index, begin)));
    }
    return Path{std::move(parts)};
  }

  /// Samples the path: both ends, every joint and cusp, and as many more states as keep them at most `spacing` apart.
  /// That also holds for each point of a body that is within `reach` of the reference point. Along a curve, the heading
  /// changes by at most `turn` from one state to the next.
  [[nodiscard]] std::vector<State> states(double spacing = infinity, double reach = 0, double turn = infinity) const {
    detail::require(spacing > 0, "spacing", spacing, "positive");
    detail::require_non_negative("reach", reach);
    detail::require(turn >= 1e-4, "turn", turn, "at least 0.0001");
    double travel = 0;
    for (const M& motion : motions_) travel += detail::farthest_travel(motion, reach);
    detail::require(travel / spacing <= static_cast<double>(limits::samples), "spacing", spacing,
                    "large enough to give at most 10,000,000 states");
    if (empty()) return {};
    std::vector<State> result{from()};
    for (const M& motion : motions_) {
      if constexpr (PiecewiseMotion<M>) {
        const auto pieces = motion.pieces();
        for (const auto& piece : pieces) append_states(piece, spacing, reach, turn, result);
        if (pieces.begin() != pieces.end()) result.pop_back();
        if (!(result.back() == motion.to())) result.push_back(motion.to());
      } else if (motion.length() > 0) {
        append_states(motion, spacing, reach, turn, result);
      }
    }
    return result;
  }

  /// How often the robot changes between forwards and backwards.
  [[nodiscard]] std::size_t cusps() const
    requires PiecewiseMotion<M>
  {
    std::size_t count = 0;
    int previous = 0;
    for (const M& motion : motions_) {
      for (const auto& piece : motion.pieces()) {
        const int gear = detail::gear_of(piece);
        if (gear * previous < 0) ++count;
        if (gear != 0) previous = gear;
      }
    }
    return count;
  }

 private:
  [[nodiscard]] std::size_t index_at(double s) const {
    if (empty()) throw std::invalid_argument{"the path is empty; test the result before using its path"};
    return static_cast<std::size_t>(std::lower_bound(ends_.begin(), ends_.end() - 1, s) - ends_.begin());
  }

  /// Where `s` of the path falls in one of its motions.
  [[nodiscard]] double within(std::size_t index, double s) const {
    const double size = motions_[index].length();
    return s >= ends_[index] ? size : std::clamp(s - (index == 0 ? 0 : ends_[index - 1]), 0.0, size);
  }

  template <Motion Part>
  static void append_states(const Part& part, double spacing, double reach, [[maybe_unused]] double turn,
                            std::vector<State>& states) {
    double parts = detail::farthest_travel(part, reach) / spacing;
    if constexpr (requires { part.peak_curvature(); })
      parts = detail::max_of(parts, part.length() * part.peak_curvature() / turn);
    const int steps = static_cast<int>(std::ceil(parts));
    for (int step = 1; step < steps; ++step) states.push_back(part.at(part.length() * step / steps));
    states.push_back(part.to());
  }

  std::vector<M> motions_;
  std::vector<double> ends_;
};

/// A path that a robot's dynamics made. `shortcut`, `smooth` and `time_scale` would break them, and so do not compile
/// with one.
template <Motion M>
class ControlledPath : public Path<M> {
 public:
  using Path<M>::Path;
};

/// The path that a steering takes through these states. Nothing is checked for collision.
template <Value State, Steering<State> S>
[[nodiscard]] Path<MotionOf<State, S>> connect_all(const S& steering, const std::vector<State>& states) {
  std::vector<MotionOf<State, S>> motions;
  motions.reserve(states.size());
  for (std::size_t next = 1; next < states.size(); ++next)
    motions.push_back(steering.connect(states[next - 1], states[next]));
  if (states.size() == 1) motions.push_back(steering.connect(states[0], states[0]));
  return Path{std::move(motions)};
}

}  // namespace wend
