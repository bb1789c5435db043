#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <vector>
#include <wend/core/detail/hash.hpp>

#include "wend/core/detail/error.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend {

/// A world of boxes and spheres in space. Every query looks at every obstacle, so it suits tens, not thousands.
class Scene3 {
 public:
  explicit Scene3(const Box3& bounds) : bounds_{detail::require_bounds("bounds", bounds)} {}

  Scene3& add(const Box3& box) {
    boxes_.push_back(detail::require_bounds("box", box, true));
    fingerprint_ = detail::mixed(detail::mixed(fingerprint_, box.low), box.high);
    return *this;
  }

  Scene3& add(const Sphere& sphere) {
    detail::require_coordinates("sphere", sphere.centre);
    detail::require_non_negative("sphere: radius", sphere.radius);
    spheres_.push_back(sphere);
    fingerprint_ = detail::mixed(detail::mixed(fingerprint_, sphere.centre), std::array{sphere.radius});
    return *this;
  }

  [[nodiscard]] const Box3& bounds() const { return bounds_; }
  [[nodiscard]] const std::vector<Box3>& boxes() const { return boxes_; }
  [[nodiscard]] const std::vector<Sphere>& spheres() const { return spheres_; }

  /// To the nearest obstacle; 0 or less inside one.
  [[nodiscard]] double distance(const Vector<3>& point) const {
    double squared = infinity;
    for (const Box3& box : boxes_)
      squared = detail::min_of(squared, (box.low - point).cwiseMax(point - box.high).cwiseMax(0.0).squaredNorm());
    double nearest = std::sqrt(squared);
    for (const Sphere& sphere : spheres_)
      nearest = detail::min_of(nearest, (point - sphere.centre).norm() - sphere.radius);
    return nearest;
  }

 private:
  friend class SphereBody;

  Box3 bounds_;
  std::vector<Box3> boxes_;
  std::vector<Sphere> spheres_;
  std::uint64_t fingerprint_ = 0;
};

}  // namespace wend
