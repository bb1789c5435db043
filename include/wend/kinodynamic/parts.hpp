#pragma once

#include <concepts>

#include "wend/core/state.hpp"

namespace wend {

/// A body of a `System`, at a place that depends on the state.
///
/// With a `DiscChecker`, `PointChecker` or `PolygonChecker`, `place(state)` gives a `Pose`. With a `SphereBody`, it
/// gives a `Pose3`. For a body that does not turn, it may give just the position.
template <std::copy_constructible Body, std::copy_constructible Place>
struct Placed {
  Body body;    ///< Its shape, and the world that it must not touch.
  Place place;  ///< Where it is in a state. It must be a smooth function.
};

/// Deduces the types of the body and the function.
template <std::copy_constructible Body, std::copy_constructible Place>
Placed(Body, Place) -> Placed<Body, Place>;

/// A constraint on the states of a `System` that its space cannot express, such as a limit on the angle between a truck
/// and its trailer.
template <std::copy_constructible Margin>
struct StateConstraint {
  Margin margin;  ///< A function of the state that must stay above 0. It must be smooth where it is near 0.
};

/// Deduces the type of the function.
template <std::copy_constructible Margin>
StateConstraint(Margin) -> StateConstraint<Margin>;

}  // namespace wend
