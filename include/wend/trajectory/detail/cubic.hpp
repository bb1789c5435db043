#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "wend/geometry/detail/contact.hpp"

namespace wend::detail {

/// A cubic curve over the parameters [0, span], given by its derivatives at 0. `N` may be `Eigen::Dynamic`.
template <int N>
struct BasicCubic {
  using Point = Coordinates<N>;

  Point start;
  Point start_velocity;
  Point start_acceleration;
  Point jerk;
  double span = 0;

  [[nodiscard]] Point position(double u) const {
    return start + u * (start_velocity + u / 2 * (start_acceleration + u / 3 * jerk));
  }
  [[nodiscard]] Point velocity(double u) const { return start_velocity + u * (start_acceleration + u / 2 * jerk); }
  [[nodiscard]] Point acceleration(double u) const { return start_acceleration + u * jerk; }
  [[nodiscard]] BasicCubic part(double begin, double end) const {
    return {position(begin), velocity(begin), acceleration(begin), jerk, end - begin};
  }

  /// A bound on how far each coordinate is from the chord.
  [[nodiscard]] Point deviation() const {
    return start_acceleration.cwiseAbs().cwiseMax(acceleration(span).cwiseAbs()) * (span * span / 8);
  }

  [[nodiscard]] double curvature(double u) const
    requires(N == 2)
  {
    const double speed = velocity(u).norm();
    return cross(velocity(u), acceleration(u)) / (speed * speed * speed);
  }

  // These two bound the speed over the whole span. The velocity is a parabola, which stays within `sag` of its chord.
  [[nodiscard]] double max_speed() const { return max_of(start_velocity.norm(), velocity(span).norm()) + sag(); }
  [[nodiscard]] double min_speed() const
    requires(N == 2)
  {
    return max_of(std::sqrt(squared_distance(Point{0, 0}, Segment{start_velocity, velocity(span)})) - sag(), 0.0);
  }

  /// Whether it stays within a box. The extremes are at the ends, or where a component of the velocity is 0.
  [[nodiscard]] bool stays_within(const Point& low, const Point& high) const {
    for (int axis = 0; axis < start.size(); ++axis) {
      const double b = start_acceleration[axis];
      const double q = -(b + std::copysign(std::sqrt(b * b - 2 * jerk[axis] * start_velocity[axis]), b));
      for (const double u : {0.0, span, q / jerk[axis], 2 * start_velocity[axis] / q}) {
        if (!(u >= 0 && u <= span)) continue;
        if (const double value = position(u)[axis]; !(value >= low[axis] && value <= high[axis])) return false;
      }
    }
    return true;
  }

  /// An upper bound on |velocity × acceleration|, which is a parabola too.
  [[nodiscard]] double max_cross() const
    requires(N == 2)
  {
    const auto at = [&](double u) { return cross(velocity(u), acceleration(u)); };
    return max_of(std::abs(at(0)), std::abs(at(span))) + std::abs(at(span / 2) - (at(0) + at(span)) / 2);
  }

  /// The arc length up to `u`, by five-point Gauss-Legendre quadrature. It is exact to within rounding if the speed
  /// varies little.
  [[nodiscard]] double length_to(double u) const {
    static constexpr std::array<double, 5> nodes{-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831,
                                                 0.906179845938664};
    static constexpr std::array<double, 5> weights{0.23692688505618908, 0.47862867049936647, 0.5688888888888889,
                                                   0.47862867049936647, 0.23692688505618908};
    double sum = 0;
    for (std::size_t node = 0; node < nodes.size(); ++node)
      sum += weights[node] * velocity(u * (1 + nodes[node]) / 2).norm();
    return sum * u / 2;
  }

  /// The inverse of `length_to`, by Newton's method. The speed must vary little.
  [[nodiscard]] double parameter_at(double length) const {
    constexpr int newton_steps = 3;  // Enough, since the first guess is within a tenth.
    double u = length / start_velocity.norm();
    for (int step = 0; step < newton_steps; ++step) u -= (length_to(u) - length) / velocity(u).norm();
    return std::clamp(u, 0.0, span);
  }

 private:
  [[nodiscard]] double sag() const { return jerk.norm() * span * span / 8; }
};

using Cubic = BasicCubic<2>;

}  // namespace wend::detail
