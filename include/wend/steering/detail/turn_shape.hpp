#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include "wend/geometry/detail/clothoid.hpp"

namespace wend::detail {

/// The geometry of a continuous-curvature (CC) turn, in turning radii (Fraichard and Scheuer, 2004). The `ramp` is the
/// length in which the curvature rises from 0 to full lock.
///
/// A turn is a clothoid up to full lock, an arc, and a clothoid back. The two clothoids together turn by `ramp`
/// radians, so a smaller turn consists of two clothoids alone.
class TurnShape {
 public:
  /// The ramp must not exceed π.
  explicit TurnShape(double ramp)
      : ramp_{ramp},
        centre_{clothoid_chord(0, 0, 1 / ramp, ramp) + direction(ramp / 2 + pi / 2)},
        outer_radius_{centre_.norm()},
        slant_{angle_of(centre_.y(), centre_.x())} {}

  [[nodiscard]] double ramp() const { return ramp_; }

  /// The centre of the arc of a left turn that begins at the origin. A turn thus ends where a plain car would, after a
  /// straight of this x, an arc with a radius of this y, and another such straight.
  [[nodiscard]] const Point& centre() const { return centre_; }

  /// The radius of the CC circle, on which all turns about one centre begin and end.
  [[nodiscard]] double outer_radius() const { return outer_radius_; }

  /// The angle between a turn and the CC circle, at the turn's ends.
  [[nodiscard]] double slant() const { return slant_; }

  // The "usual" turn ends on the CC circle, however small its angle. A small one is thus gentler than it need be.

  [[nodiscard]] double usual_chord(double angle) const { return 2 * centre_.dot(direction(angle / 2)); }

  [[nodiscard]] double usual_length(double angle) const {
    return angle >= ramp_ ? angle + ramp_ : usual_chord(angle) / straightness(angle);
  }

  // The "tightest" turn uses all of the sharpness. Every other turn by the same angle is an enlarged copy of it.

  [[nodiscard]] double tightest_chord(double angle) const {
    return angle >= ramp_ ? usual_chord(angle) : tightest_length(angle) * straightness(angle);
  }

  [[nodiscard]] double tightest_length(double angle) const {
    return angle >= ramp_ ? angle + ramp_ : 2 * std::sqrt(angle * ramp_);
  }

 private:
  /// The ratio of chord to length for two symmetric clothoids that together turn by `angle`. It is the sum of
  /// (-angle²)ⁿ / (4n + 1)!!.
  [[nodiscard]] static double straightness(double angle) {
    static constexpr std::array<double, 12> series = [] {
      std::array<double, 12> terms{1};
      for (std::size_t n = 1; n < terms.size(); ++n) terms[n] = -terms[n - 1] / static_cast<double>(16 * n * n - 1);
      return terms;
    }();
    return polynomial(series, angle * angle);
  }

  double ramp_;
  Point centre_;
  double outer_radius_;
  double slant_;
};

}  // namespace wend::detail
