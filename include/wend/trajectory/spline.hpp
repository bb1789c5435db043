#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/geometry/shapes.hpp"
#include "wend/trajectory/detail/cubic.hpp"
#include "wend/trajectory/flatness.hpp"

namespace wend {
namespace detail {

struct SplineKnot {
  double t = 0;
  Point position{0, 0};
  Point acceleration{0, 0};
};

}  // namespace detail

/// A cubic spline: a twice differentiable plane curve over time.
class Spline {
 public:
  /// A spline that rests at the origin.
  Spline() = default;

  /// Internal: the spline through knots, of which there is at least one.
  explicit Spline(std::vector<detail::SplineKnot> knots) : knots_{std::move(knots)} {}

  /// The cubic Hermite curve that leaves `from` at `from_speed`, and reaches `to` at `to_speed` after `duration`.
  [[nodiscard]] static Spline joining(const Pose& from, double from_speed, const Pose& to, double to_speed,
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

  /// The time of its last knot, in seconds.
  [[nodiscard]] double duration() const { return knots_.back().t; }

  /// The state at a time, which is clamped to the duration.
  [[nodiscard]] TrajectoryState at(double t) const {
    t = std::clamp(t, 0.0, duration());
    if (knots_.size() == 1) return TrajectoryState::from_flat(0, knots_[0].position, {0, 0}, {0, 0});
    const auto after = std::upper_bound(knots_.begin() + 1, knots_.end() - 1, t,
                                        [](double time, const detail::SplineKnot& knot) { return time < knot.t; });
    const auto index = static_cast<std::size_t>(after - knots_.begin()) - 1;
    const detail::Cubic cubic = piece(index);
    const double u = t - knots_[index].t;
    return TrajectoryState::from_flat(t, t == duration() ? knots_.back().position : cubic.position(u),
                                      cubic.velocity(u), cubic.acceleration(u));
  }

  /// The arc length, to about one part in a million.
  [[nodiscard]] double length() const {
    constexpr int parts = 8;  // For each cubic, so that the speed varies little within a part.
    double sum = 0;
    for (std::size_t index = 0; index < piece_count(); ++index) {
      const detail::Cubic cubic = piece(index);
      for (int part = 0; part < parts; ++part)
        sum += cubic.part(cubic.span * part / parts, cubic.span).length_to(cubic.span / parts);
    }
    return sum;
  }

  /// Internal: the number of cubics.
  [[nodiscard]] std::size_t piece_count() const { return knots_.size() - 1; }

  /// Internal: the cubic from one knot to the next.
  [[nodiscard]] detail::Cubic piece(std::size_t index) const {
    const detail::SplineKnot& a = knots_[index];
    const detail::SplineKnot& b = knots_[index + 1];
    const double span = b.t - a.t;
    return {a.position, (b.position - a.position) / span - span / 6 * (2 * a.acceleration + b.acceleration),
            a.acceleration, (b.acceleration - a.acceleration) / span, span};
  }

 private:
  std::vector<detail::SplineKnot> knots_{detail::SplineKnot{}};
};

}  // namespace wend
