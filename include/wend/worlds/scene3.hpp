#pragma once

#include <cmath>
#include <concepts>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/geometry/detail/box_tree.hpp"
#include "wend/geometry/shapes.hpp"
#include "wend/geometry/solid.hpp"
#include "wend/worlds/detail/history.hpp"
#include "wend/worlds/detail/obstacle3.hpp"
#include "wend/worlds/detail/shape_list.hpp"

namespace wend {

/// What a `Scene3` is made of.
template <typename S>
concept SolidShape = std::same_as<S, Box3> || std::same_as<S, Sphere> || std::same_as<S, Solid>;

/// A world in space: boxes, cylinders, spheres and meshes. A closed piece of a mesh is solid, and any other a sheet.
class Scene3 {
 public:
  /// Without bounds to speak of, as an arm needs none.
  Scene3() : Scene3{Box3{Vector<3>::Constant(-limits::coordinate), Vector<3>::Constant(limits::coordinate)}} {}

  /// The bounds hold a body's reference point.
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

  /// Takes out a shape that equals this one. It throws if there is none.
  template <SolidShape Shape>
  Scene3& remove(Shape shape) {  // NOLINT(performance-unnecessary-value-param): it may be one of the list.
    std::vector<Shape>& list = std::get<std::vector<Shape>>(shapes_);
    list.erase(list.begin() + detail::require_among(list, shape));
    const detail::Obstacle3 gone{Solid{shape}};
    obstacles_.remove(gone.extent(), [&](const auto& obstacle) { return obstacle->solid() == gone.solid(); });
    record(shape, gone);
    return *this;
  }

  /// Takes one shape out and puts another in. If either step is refused, nothing changes.
  template <SolidShape Old, SolidShape New>
  Scene3& replace(Old shape, const New& replacement) {
    static_cast<void>(detail::require_among(std::get<std::vector<Old>>(shapes_), shape));
    return add(replacement).remove(std::move(shape));
  }

  /// It stays equal for as long as nothing changes.
  [[nodiscard]] const Revision& revision() const { return history_.now(); }

  /// Boxes that hold every shape that was added or removed.
  [[nodiscard]] std::vector<Box3> changes_since(const Revision& revision) const { return history_.since(revision); }

  /// As it was given.
  [[nodiscard]] const Box3& bounds() const { return bounds_; }

  /// Those that were added as boxes.
  [[nodiscard]] const std::vector<Box3>& boxes() const { return std::get<std::vector<Box3>>(shapes_); }

  /// Those that were added as spheres.
  [[nodiscard]] const std::vector<Sphere>& spheres() const { return std::get<std::vector<Sphere>>(shapes_); }

  /// Those added as a `Solid`.
  [[nodiscard]] const std::vector<Solid>& solids() const { return std::get<std::vector<Solid>>(shapes_); }

  /// To the nearest obstacle; 0 or less inside one.
  [[nodiscard]] double distance(const Vector<3>& point) const { return clearance(point, infinity); }

  /// The lesser of that distance and `enough`, which is quicker to find.
  [[nodiscard]] double clearance(const Vector<3>& point, double enough) const {
    return obstacles_.nearest(point, enough,
                              [&](const auto& obstacle, double least) { return obstacle->distance(point, least); });
  }

  /// For Wend's own use: whether an obstacle near `box` passes a test.
  template <std::predicate<const detail::Obstacle3&> Test>
  friend bool any_obstacle(const Scene3& scene, const Box3& box, const Test& test) {
    return scene.obstacles_.any(box, [&](const auto& obstacle) { return test(*obstacle); });
  }

 private:
  template <SolidShape Shape>
  void record(const Shape& shape, const detail::Obstacle3& obstacle) {
    if constexpr (std::same_as<Shape, Solid>) history_.record(obstacle.extent());
    else history_.record(detail::extent_of(shape));
  }

  template <SolidShape Shape>
  Scene3& insert(const Shape& shape) {
    const auto obstacle = std::make_shared<const detail::Obstacle3>(Solid{shape});
    obstacles_.add({{obstacle->extent(), obstacle}});
    record(shape, *obstacle);
    std::get<std::vector<Shape>>(shapes_).push_back(shape);
    return *this;
  }

  Box3 bounds_;
  std::tuple<std::vector<Box3>, std::vector<Sphere>, std::vector<Solid>> shapes_;
  detail::BoxTree<std::shared_ptr<const detail::Obstacle3>, 3> obstacles_;
  detail::History<3> history_;
};

}  // namespace wend
