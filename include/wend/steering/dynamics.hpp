#pragma once

#include <cmath>
#include <concepts>
#include <utility>

#include "wend/core/concepts.hpp"
#include "wend/core/detail/error.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/geometry/detail/trigonometry.hpp"
#include "wend/steering/ode.hpp"

namespace wend {

/// The dynamics of a robot for kinodynamic planning. It is driven by controls, and cannot be steered to a chosen state.
template <typename D>
concept Dynamics = Value<typename D::State> && Value<typename D::Control> &&
                   requires(const D& dynamics, const typename D::State& state, const typename D::Control& control,
                            Random& random, double seconds) {
                     // A random control within the limits.
                     { dynamics.random_control(random) } -> std::same_as<typename D::Control>;
                     // The motion that results from holding a control for a short time.
                     { dynamics.step(state, control, seconds) } -> Motion;
                     // Distances between embeddings say which states are near one another.
                     { dynamics.embed(state) } -> FixedVector;
                   };

/// What the `step` of some dynamics returns.
template <Dynamics Y>
using StepOf = decltype(std::declval<const Y&>().step(std::declval<const typename Y::State&>(),
                                                      std::declval<const typename Y::Control&>(), 0.0));

/// The kinematic bicycle model of a car with Ackermann steering: ẋ = v cos θ, ẏ = v sin θ, θ̇ = v tan δ / wheelbase. A
/// constant control drives an arc, so steps are exact and the exact checkers apply.
class Bicycle {
 public:
  using State = Pose;  ///< The pose of the middle of the rear axle.

  /// The control that is held during a step.
  struct Control {
    double speed = 0;           ///< v, negative in reverse.
    double steering_angle = 0;  ///< δ, in radians to the left.
    friend bool operator==(const Control&, const Control&) = default;
  };

  /// The car's size and limits.
  struct Options {
    double wheelbase = 1;             ///< The distance between the axles.
    double max_speed = 1;             ///< The top speed in either gear.
    double max_steering_angle = 0.6;  ///< In radians, to either side.
    bool can_reverse = true;          ///< Whether the speed may be negative.
  };

  /// It throws if a size or a limit is out of range.
  explicit Bicycle(const Options& options) : options_{options} {
    detail::require_positive("Bicycle: wheelbase", options.wheelbase);
    detail::require_positive("Bicycle: max_speed", options.max_speed);
    detail::require(options.max_steering_angle > 0 && options.max_steering_angle < pi / 2,
                    "Bicycle: max_steering_angle", options.max_steering_angle, "above 0 and below a right angle");
    radius_ = options.wheelbase / std::tan(options.max_steering_angle);
  }

  /// The radius of its tightest turn.
  [[nodiscard]] double turning_radius() const { return radius_; }

  /// A uniformly random control within the limits.
  [[nodiscard]] Control random_control(Random& random) const {
    return {options_.max_speed * random.uniform(options_.can_reverse ? -1 : 0, 1),
            options_.max_steering_angle * random.uniform(-1, 1)};
  }

  /// The arc that a control drives in so many seconds.
  [[nodiscard]] Curve step(const Pose& from, const Control& control, double seconds) const {
    const Point wheel = detail::direction(control.steering_angle);
    const double curvature = wheel.y() / (wheel.x() * options_.wheelbase);
    return Curve{
        Piece{from, std::abs(control.speed) * seconds, curvature, control.speed < 0 ? Gear::reverse : Gear::forward}};
  }

  /// A point for nearest-neighbour search, in which a radian counts as one turning radius.
  [[nodiscard]] Vector<4> embed(const Pose& pose) const { return detail::pose_embedding(pose, radius_); }

 private:
  Options options_;
  double radius_ = 0;
};

/// The unicycle model of a differential drive: ẋ = v cos θ, ẏ = v sin θ, θ̇ = ω. Its steps are exact.
class Unicycle {
 public:
  using State = Pose;  ///< The pose of the middle of the axle.

  /// The control that is held during a step.
  struct Control {
    double speed = 0;      ///< v, negative in reverse.
    double turn_rate = 0;  ///< ω, in radians a second to the left.
    friend bool operator==(const Control&, const Control&) = default;
  };

  /// The robot's limits.
  struct Options {
    double max_speed = 1;      ///< The top speed in either gear.
    double max_turn_rate = 1;  ///< In radians a second, either way.
    bool can_reverse = true;   ///< Whether the speed may be negative.
  };

  /// It throws if a limit is not above 0.
  explicit Unicycle(const Options& options)
      : options_{options},
        lever_{detail::require_positive("Unicycle: max_speed", options.max_speed) /
               detail::require_positive("Unicycle: max_turn_rate", options.max_turn_rate)} {}

  /// A random control within the limits. One in four is a turn in place.
  [[nodiscard]] Control random_control(Random& random) const {
    constexpr double spin_probability = 0.25;  // A uniform speed would never be exactly 0.
    const double share = random.chance(spin_probability) ? 0 : random.uniform(options_.can_reverse ? -1 : 0, 1);
    return {options_.max_speed * share, options_.max_turn_rate * random.uniform(-1, 1)};
  }

  /// The arc, or the turn in place, that a control drives in so many seconds.
  [[nodiscard]] Curve step(const Pose& from, const Control& control, double seconds) const {
    const auto [speed, turn_rate] = control;
    if (speed == 0) return Curve{detail::spin(from, turn_rate * seconds, lever_)};
    return Curve{Piece{from, std::abs(speed) * seconds, turn_rate / speed, speed < 0 ? Gear::reverse : Gear::forward}};
  }

  /// A point for nearest-neighbour search, in which a radian counts as far as the robot could roll in the same time.
  [[nodiscard]] Vector<4> embed(const Pose& pose) const { return detail::pose_embedding(pose, lever_); }

 private:
  Options options_;
  double lever_;
};

}  // namespace wend
