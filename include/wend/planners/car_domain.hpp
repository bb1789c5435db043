#pragma once

#include <concepts>

#include "wend/core/domain.hpp"
#include "wend/geometry/curve.hpp"

namespace wend {

/// A domain over `SE2` whose motions are curves: that of a nonholonomic car, plain or smooth, or a differential drive.
template <typename D>
concept CarDomain = PlanningDomain<D> && std::same_as<typename D::Motion, Curve> && requires(const D& domain) {
  { domain.steering.turning_radius() } -> std::same_as<double>;
  { domain.space.bounds() } -> std::convertible_to<Box>;
};

}  // namespace wend
