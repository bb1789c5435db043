#pragma once

#include <algorithm>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/trajectory/detail/cubic.hpp"
#include "wend/trajectory/flatness.hpp"
#include "wend/trajectory/trajectory_sample.hpp"

namespace wend {
namespace detail {

template <int N>
struct SplineKnot {
  double t = 0;
  Coordinates<N> position = Coordinates<N>::Zero(max_of(N, 0));
  Coordinates<N> acceleration = Coordinates<N>::Zero(position.size());
};

}  // namespace detail

/// A cubic spline: a twice differentiable curve over time, in N dimensions. `N` may be `Eigen::Dynamic`.
template <int N>
class BasicSpline {
 public:
  /// What it gives for a time. In the plane that also has the heading and the curvature.
  using Sample = std::conditional_t<N == 2, TrajectoryState, TrajectorySample<N>>;

  /// A spline that rests at the origin.
  BasicSpline() = default;

  /// Internal: the spline through knots, of which there is at least one.
  explicit BasicSpline(std::vector<detail::SplineKnot<N>> knots) : knots_{std::move(knots)} {}

  /// The cubic Hermite curve that leaves `from` at `from_speed`, and reaches `to` at `to_speed` after `duration`.
  [[nodiscard]] static BasicSpline joining(const Pose& from, double from_speed, const Pose& to, double to_speed,
                                           double duration)
    requires(N == 2)
  {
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
    return BasicSpline{{{0, from.position(), (6 * mean - 4 * first - 2 * last) / duration},
                        {duration, to.position(), (2 * first + 4 * last - 6 * mean) / duration}}};
  }

  /// The time of its last knot, in seconds.
  [[nodiscard]] double duration() const { return knots_.back().t; }

  /// The first position.
  [[nodiscard]] const Coordinates<N>& from() const { return knots_.front().position; }

  /// The last position.
  [[nodiscard]] const Coordinates<N>& to() const { return knots_.back().position; }

  /// The state at a time, which is clamped to the duration.
  [[nodiscard]] Sample at(double t) const {
    t = std::clamp(t, 0.0, duration());
    if (knots_.size() == 1) return sample_of({0, from(), 0 * from(), 0 * from()});
    const auto after = std::upper_bound(knots_.begin() + 1, knots_.end() - 1, t,
                                        [](double time, const detail::SplineKnot<N>& knot) { return time < knot.t; });
    const auto index = static_cast<std::size_t>(after - knots_.begin()) - 1;
    const detail::BasicCubic<N> cubic = piece(index);
    const double u = t - knots_[index].t;
    return sample_of({t, t == duration() ? to() : cubic.position(u), cubic.velocity(u), cubic.acceleration(u)});
  }

  /// The arc length, to about one part in a million.
  [[nodiscard]] double length() const {
    constexpr int parts = 8;  // For each cubic, so that the speed varies little within a part.
    double sum = 0;
    for (std::size_t index = 0; index < piece_count(); ++index) {
      const detail::BasicCubic<N> cubic = piece(index);
      for (int part = 0; part < parts; ++part)
        sum += cubic.part(cubic.span * part / parts, cubic.span).length_to(cubic.span / parts);
    }
    return sum;
  }

  /// Internal: the number of cubics.
  [[nodiscard]] std::size_t piece_count() const { return knots_.size() - 1; }

  /// Internal: the cubic from one knot to the next.
  [[nodiscard]] detail::BasicCubic<N> piece(std::size_t index) const {
    const detail::SplineKnot<N>& a = knots_[index];
    const detail::SplineKnot<N>& b = knots_[index + 1];
    const double span = b.t - a.t;
    return {a.position, (b.position - a.position) / span - span / 6 * (2 * a.acceleration + b.acceleration),
            a.acceleration, (b.acceleration - a.acceleration) / span, span};
  }

 private:
  [[nodiscard]] static Sample sample_of(const TrajectorySample<N>& flat) {
    if constexpr (N == 2) return TrajectoryState::from_flat(flat.t, flat.position, flat.velocity, flat.acceleration);
    else return flat;
  }

  std::vector<detail::SplineKnot<N>> knots_{detail::SplineKnot<N>{}};
};

using Spline = BasicSpline<2>;  ///< A cubic spline in the plane.

}  // namespace wend
