#pragma once

#include <cmath>
#include <concepts>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/geometry/shapes.hpp"
#include "wend/worlds/detail/history.hpp"
#include "wend/worlds/detail/shape_list.hpp"

namespace wend {

template <typename S>
concept SolidShape = std::same_as<S, Box3> || std::same_as<S, Sphere>;

/// A world of boxes and spheres in space. Every query looks at every obstacle, so it suits tens, not thousands.
class Scene3 {
 public:
  explicit Scene3(const Box3& bounds) : bounds_{detail::require_bounds("bounds", bounds)} {}

  Scene3& add(const Box3& box) { return insert(detail::require_bounds("box", box, true)); }

  Scene3& add(const Sphere& sphere) {
    detail::require_coordinates("sphere", sphere.centre);
    detail::require_non_negative("sphere: radius", sphere.radius);
    return insert(sphere);
  }

  // As those of a `Scene`.
  template <SolidShape Shape>
  Scene3& remove(Shape shape) {  // NOLINT(performance-unnecessary-value-param): it may be one of the list.
    std::vector<Shape>& list = std::get<std::vector<Shape>>(shapes_);
    list.erase(list.begin() + detail::require_among(list, shape));
    history_.record(detail::extent_of(shape));
    return *this;
  }

  template <SolidShape Old, SolidShape New>
  Scene3& replace(Old shape, const New& replacement) {
    static_cast<void>(detail::require_among(std::get<std::vector<Old>>(shapes_), shape));
    return add(replacement).remove(std::move(shape));
  }

  [[nodiscard]] const Revision& revision() const { return history_.now(); }
  [[nodiscard]] std::vector<Box3> changes_since(const Revision& revision) const { return history_.since(revision); }

  [[nodiscard]] const Box3& bounds() const { return bounds_; }
  [[nodiscard]] const std::vector<Box3>& boxes() const { return std::get<std::vector<Box3>>(shapes_); }
  [[nodiscard]] const std::vector<Sphere>& spheres() const { return std::get<std::vector<Sphere>>(shapes_); }

  /// To the nearest obstacle; 0 or less inside one.
  [[nodiscard]] double distance(const Vector<3>& point) const {
    double squared = infinity;
    for (const Box3& box : boxes())
      squared = detail::min_of(squared, (box.low - point).cwiseMax(point - box.high).cwiseMax(0.0).squaredNorm());
    double nearest = std::sqrt(squared);
    for (const Sphere& sphere : spheres())
      nearest = detail::min_of(nearest, (point - sphere.centre).norm() - sphere.radius);
    return nearest;
  }

 private:
  template <SolidShape Shape>
  Scene3& insert(const Shape& shape) {
    history_.record(detail::extent_of(shape));
    std::get<std::vector<Shape>>(shapes_).push_back(shape);
    return *this;
  }

  Box3 bounds_;
  std::tuple<std::vector<Box3>, std::vector<Sphere>> shapes_;
  detail::History<3> history_;
};

}  // namespace wend
