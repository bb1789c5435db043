#pragma once

#include <cstdint>

#include "wend/geometry/curve.hpp"
#include "wend/steering/detail/car_steering.hpp"

namespace wend {

/// The directions in which a car can steer.
enum class Turns : std::uint8_t {
  both_ways,  ///< Left and right.
  left_only,  ///< Left or straight on.
};

/// Shortest forward-only curves for a car with a minimum turning radius (Dubins, 1957).
/// Not symmetric: distance(a, b) and distance(b, a) usually differ.
/// It also has `turning_radius()`, `lower_bound()` and `embed()`.
class Dubins : public detail::CarSteering {
 public:
  /// The turning radius is that of the car's tightest turn.
  explicit Dubins(double turning_radius, Turns turns = Turns::both_ways) : CarSteering{turning_radius}, turns_{turns} {}

  /// The directions passed to the constructor.
  [[nodiscard]] Turns turns() const { return turns_; }

  /// The length of `connect(from, to)`, without making the curve.
  [[nodiscard]] double distance(const Pose& from, const Pose& to) const;

  /// A cheap test that is true only if the distance exceeds `length`. Nearest-neighbour search uses it to skip poses.
  [[nodiscard]] bool surely_exceeds(const Pose& from, const Pose& to, double length) const;

  /// The shortest curve from one pose to the other.
  [[nodiscard]] Curve connect(const Pose& from, const Pose& to) const;

 private:
  Turns turns_;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/steering/dubins-inl.hpp"
#endif
