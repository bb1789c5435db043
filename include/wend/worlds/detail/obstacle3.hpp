#pragma once

#include <cmath>
#include <utility>

#include "wend/geometry/detail/body.hpp"

namespace wend::detail {

/// A solid of a `Scene3`, prepared for distance queries and collision detection.
class Obstacle3 {
 public:
  /// A bin or a bowl is often modelled as a single sheet, and a hand must be able to reach into it. So by default a
  /// mesh that is not closed has no inside.
  explicit Obstacle3(Solid solid, bool fills_holes = false)
      : solid_{std::move(solid)},
        middle_{require_pose("solid", solid_.pose) * Pose3{middle_of(solid_)}},
        body_{solid_, {Vector<3>::Zero(), middle_.orientation}} {
    body_.fills_holes = fills_holes;
  }

  [[nodiscard]] const Solid& solid() const { return solid_; }

  /// Its body, in coordinates that are measured from `origin`.
  [[nodiscard]] Body body(const Vector<3>& origin) const { return body_.shifted(to_floats(middle_.position - origin)); }

  /// Its axis-aligned bounding box in the world.
  [[nodiscard]] Box3 extent() const {
    const auto support = [&](float side) {
      return Vector<3>{body_.support({side, 0, 0}), body_.support({0, side, 0}), body_.support({0, 0, side})};
    };
    return Box3{middle_.position - support(-1), middle_.position + support(1)}.grown(
        slack() + rounding_slack(middle_.position.norm()));
  }

  /// Whether it is a mesh that contains a point.
  [[nodiscard]] bool surrounds(const Vector<3>& point) const {
    return body_.has_inside() && body_.surrounds(vec3_of(middle_.inverse() * point));
  }

  /// The distance to a point, which is 0 or less inside. For a mesh or a cloud it is reduced by a bound on rounding,
  /// and may be capped at about `enough`.
  [[nodiscard]] double distance(const Vector<3>& point, double enough) const {
    const Vector<3> own = middle_.orientation.conjugate() * (point - middle_.position);
    if (const auto* const box = std::get_if<Box3>(&solid_.shape))
      return distance_to(Box3{box->size() / -2, box->size() / 2}, own);
    if (const auto* const sphere = std::get_if<Sphere>(&solid_.shape)) return own.norm() - sphere->radius;
    if (const auto* const cylinder = std::get_if<Cylinder>(&solid_.shape)) {
      return std::hypot(max_of(std::hypot(own.x(), own.y()) - cylinder->radius, 0.0),
                        max_of(std::abs(own.z()) - cylinder->length / 2, 0.0));
    }
    if (body_.cloud != nullptr) {
      const double error = slack() + 4 * float_rounding * own.lpNorm<1>();  // The place is a float too.
      return body_.cloud->distance(to_floats(own), enough + 2 * error) - error;
    }
    if (body_.surrounds(vec3_of(own))) return 0;
    return body_.tree->distance(vec3_of(own), enough + 2 * slack()) - slack();
  }

  /// Whether a point is inside it, or within a distance of it.
  [[nodiscard]] bool is_within(double range, const Vector<3>& point) const {
    if (body_.tree == nullptr) return distance(point, range) <= range;
    const Vec3<double> own = vec3_of(middle_.orientation.conjugate() * (point - middle_.position));
    return body_.tree->is_within(static_cast<float>(range + slack()), as<float>(own)) || body_.surrounds(own);
  }

  /// How near a ball comes to it along a segment. Only a cloud can tell, and not for a gap of under `doubt`.
  [[nodiscard]] Proximity proximity(const Vector<3>& from, const Vector<3>& to, double radius, double doubt) const {
    if (body_.cloud == nullptr) return Proximity::unsure;
    const Vector<3> first = middle_.orientation.conjugate() * (from - middle_.position);
    const Vector<3> last = middle_.orientation.conjugate() * (to - middle_.position);
    const double error = 2 * slack() + 32 * float_rounding * (first.lpNorm<1>() + last.lpNorm<1>() + radius);
    return body_.cloud->proximity(to_floats(first), to_floats(last), static_cast<float>(radius),
                                  static_cast<float>(doubt + error));
  }

 private:
  /// A bound on the rounding error of the body's floats, in metres.
  [[nodiscard]] double slack() const { return 32 * float_rounding * body_.extent(); }

  Solid solid_;
  Pose3 middle_;
  Body body_;
};

}  // namespace wend::detail
