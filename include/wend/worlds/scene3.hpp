#pragma once

#include <concepts>
#include <memory>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/geometry/detail/box_tree.hpp"
#include "wend/geometry/shapes.hpp"
#include "wend/geometry/solid.hpp"
#include "wend/worlds/detail/history.hpp"
#include "wend/worlds/detail/shape_list.hpp"

namespace wend {

namespace detail {
class Obstacle3;
}  // namespace detail

/// A type of obstacle that a `Scene3` can hold.
template <typename S>
concept SolidShape = std::same_as<S, Box3> || std::same_as<S, Sphere> || std::same_as<S, Solid>;

/// A three-dimensional world of boxes, cylinders, spheres, meshes and clouds of points. A closed component of a mesh is
/// solid, and an open one is a thin sheet.
class Scene3 {
 public:
  /// An empty scene that is practically unbounded, as suits an arm.
  Scene3() : Scene3{Box3{Vector<3>::Constant(-limits::coordinate), Vector<3>::Constant(limits::coordinate)}} {}

  /// An empty scene, whose bounds limit a rigid body's reference point.
  explicit Scene3(const Box3& bounds) : bounds_{detail::require_bounds("bounds", bounds)} {}

  /// Adds an axis-aligned box.
  Scene3& add(const Box3& box) { return insert(detail::require_bounds("box", box, true)); }

  /// Adds a sphere.
  Scene3& add(const Sphere& sphere) {
    detail::require_coordinates("sphere", sphere.centre);
    detail::require_non_negative("sphere: radius", sphere.radius);
    return insert(sphere);
  }

  /// Adds any shape, at a pose.
  Scene3& add(const Solid& solid) {
    detail::require_shape("solid", solid);
    return insert(solid);
  }

  /// Adds a cloud, as a `Solid` with no pose or name.
  Scene3& add(const PointCloud& cloud) { return add(Solid{cloud}); }

  /// Removes a cloud that was added so. It throws if there is none.
  Scene3& remove(const PointCloud& cloud) { return remove(Solid{cloud}); }

  /// Replaces such a cloud by another, such as a camera's next.
  Scene3& replace(const PointCloud& cloud, const PointCloud& replacement) {
    return replace(Solid{cloud}, Solid{replacement});
  }

  /// Removes a shape that equals this one. It throws if there is none.
  template <SolidShape Shape>
  Scene3& remove(Shape shape) {  // NOLINT(performance-unnecessary-value-param): it may be one of the list.
    std::vector<Shape>& list = std::get<std::vector<Shape>>(shapes_);
    list.erase(list.begin() + detail::require_among(list, shape));
    record(shape, remove_obstacle(Solid{shape}));
    return *this;
  }

  /// Removes one shape and adds another. If either step throws, nothing changes.
  template <SolidShape Old, SolidShape New>
  Scene3& replace(Old shape, const New& replacement) {
    static_cast<void>(detail::require_among(std::get<std::vector<Old>>(shapes_), shape));
    return add(replacement).remove(std::move(shape));
  }

  /// A value that changes whenever the scene does.
  [[nodiscard]] const Revision& revision() const { return history_.now(); }

  /// Bounding boxes of all the shapes that were added or removed after `revision`.
  [[nodiscard]] std::vector<Box3> changes_since(const Revision& revision) const { return history_.since(revision); }

  /// The bounds passed to the constructor.
  [[nodiscard]] const Box3& bounds() const { return bounds_; }

  /// The obstacles that were added as a `Box3`.
  [[nodiscard]] const std::vector<Box3>& boxes() const { return std::get<std::vector<Box3>>(shapes_); }

  /// The obstacles that were added as a `Sphere`.
  [[nodiscard]] const std::vector<Sphere>& spheres() const { return std::get<std::vector<Sphere>>(shapes_); }

  /// The obstacles that were added as a `Solid`.
  [[nodiscard]] const std::vector<Solid>& solids() const { return std::get<std::vector<Solid>>(shapes_); }

  /// The distance to the nearest obstacle. It is 0 or less inside one.
  [[nodiscard]] double distance(const Vector<3>& point) const { return clearance(point, infinity); }

  /// The lesser of that distance and `enough`, which is quicker to find.
  [[nodiscard]] double clearance(const Vector<3>& point, double enough) const;

  /// Internal: whether a ball moves freely along a segment, if a quick test can tell. It cannot for a gap of under
  /// `doubt`.
  friend std::optional<bool> sweeps_freely(const Scene3& scene, const Vector<3>& from, const Vector<3>& to,
                                           double radius, double doubt);

  /// Internal: the broad phase. Whether any obstacle whose bounding box overlaps `box` passes a test.
  template <std::predicate<const detail::Obstacle3&> Test>
  friend bool any_obstacle(const Scene3& scene, const Box3& box, const Test& test) {
    return scene.obstacles_.any(box, [&](const auto& obstacle) { return test(*obstacle); });
  }

 private:
  /// These two update the broad phase, and return the obstacle's bounding box.
  Box3 add_obstacle(Solid solid);
  Box3 remove_obstacle(Solid solid);

  template <SolidShape Shape>
  void record(const Shape& shape, const Box3& extent) {
    if constexpr (std::same_as<Shape, Solid>) history_.record(extent);
    else history_.record(detail::extent_of(shape));
  }

  template <SolidShape Shape>
  Scene3& insert(const Shape& shape) {
    record(shape, add_obstacle(Solid{shape}));
    std::get<std::vector<Shape>>(shapes_).push_back(shape);
    return *this;
  }

  Box3 bounds_;
  std::tuple<std::vector<Box3>, std::vector<Sphere>, std::vector<Solid>> shapes_;
  detail::BoxTree<std::shared_ptr<const detail::Obstacle3>, 3> obstacles_;
  detail::History<3> history_;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/worlds/scene3-inl.hpp"
#endif
