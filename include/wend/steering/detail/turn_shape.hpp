#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include "wend/geometry/piece.hpp"

namespace wend::detail {

/// The turns of a car whose wheel takes a `ramp` of travel from straight to full lock, in turning radii (Fraichard and
/// Scheuer, 2004). A turn is a clothoid up to full lock, an arc, and a clothoid back. The two clothoids turn by `ramp`
/// radians, so a smaller turn is two clothoids alone.
class TurnShape {
 public:
  /// Up to a ramp of π.
  explicit TurnShape(double ramp)
      : ramp_{ramp},
        centre_{clothoid_chord(0, 0, 1 / ramp, ramp) + direction(ramp / 2 + pi / 2)},
        outer_radius_{centre_.norm()},
        slant_{angle_of(centre_.y(), centre_.x())} {}

  [[nodiscard]] double ramp() const { return ramp_; }

  /// Of the arc of a left turn that begins at the origin. So a turn is that of a plain car, with a radius of this y,
  /// between straights as long as this x.
  [[nodiscard]] const Point& centre() const { return centre_; }

  /// Of the circle on which the turns round one centre begin and end.
  [[nodiscard]] double outer_radius() const { return outer_radius_; }

  /// The angle at which they cross that circle.
  [[nodiscard]] double slant() const { return slant_; }

  // The usual turn ends on that circle, however small its angle. A small one is then gentler than it need be.

  [[nodiscard]] double usual_chord(double angle) const { return 2 * centre_.dot(direction(angle / 2)); }

  [[nodiscard]] double usual_length(double angle) const {
    return angle >= ramp_ ? angle + ramp_ : usual_chord(angle) / straightness(angle);
  }

  // The tightest turn has all the sharpness that is allowed. Every other is that, enlarged.

  [[nodiscard]] double tightest_chord(double angle) const {
    return angle >= ramp_ ? usual_chord(angle) : tightest_length(angle) * straightness(angle);
  }

  [[nodiscard]] double tightest_length(double angle) const {
    return angle >= ramp_ ? angle + ramp_ : 2 * std::sqrt(angle * ramp_);
  }

 private:
  /// Chord over length, for two like clothoids that together turn by an angle: the sum of (-angle²)ⁿ / (4n + 1)!!.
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
