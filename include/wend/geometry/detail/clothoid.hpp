#pragma once

#include <array>
#include <cmath>

#include "wend/geometry/detail/trigonometry.hpp"

namespace wend::detail {

/// The displacement along a clothoid (an Euler spiral) after `distance`. It starts at `heading`, which changes at
/// `rate`, which in turn changes at `sharpness`.
///
/// These are the Fresnel integrals. Ten-point Gauss-Legendre quadrature gives them to within rounding, on parts that
/// each turn by under two radians.
[[nodiscard]] inline Point clothoid_chord(double heading, double rate, double sharpness, double distance) {
  static constexpr std::array<std::array<double, 2>, 5> nodes{{{0.14887433898163122, 0.29552422471475287},
                                                               {0.4333953941292472, 0.26926671930999635},
                                                               {0.6794095682990244, 0.21908636251598204},
                                                               {0.8650633666889845, 0.14945134915058059},
                                                               {0.9739065285171717, 0.06667134430868814}}};
  constexpr double max_parts = 1e5;  // Bounds the time for an absurdly long spiral.
  const double half_turning = distance * (std::abs(rate) + std::abs(sharpness) * distance) / 2;
  const int parts = 1 + static_cast<int>(half_turning < max_parts ? half_turning : max_parts);
  const double half = distance / (2 * parts);
  const auto facing = [&](double s) { return direction(heading + s * (rate + sharpness * s / 2)); };
  Point sum{0, 0};
  for (int part = 0; part < parts; ++part) {
    const double middle = (2 * part + 1) * half;
    for (const auto& [offset, weight] : nodes)
      sum += weight * (facing(middle - offset * half) + facing(middle + offset * half));
  }
  return half * sum;
}

}  // namespace wend::detail
