#pragma once

#include <concepts>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/geometry/line.hpp"
#include "wend/geometry/pose3.hpp"
#include "wend/steering/slide_and_turn.hpp"
#include "wend/worlds/scene3.hpp"

namespace wend {

/// A rigid body made of spheres, for a `CertifiedChecker`. In `SE3` it slides and turns, and in `Euclidean<3>` it only
/// translates. It refers to the scene, which must outlive it.
class SphereBody {
 public:
  /// `spheres` are in the body's frame.
  SphereBody(const Scene3& scene, std::vector<Sphere> spheres) : scene_{&scene}, spheres_{std::move(spheres)} {
    detail::require(!spheres_.empty(), "SphereBody: the number of spheres", 0, "at least 1");
    for (const Sphere& sphere : spheres_) {
      detail::require_coordinates("SphereBody", sphere.centre);
      detail::require_non_negative("SphereBody: a radius", sphere.radius);
      reach_ = detail::max_of(reach_, sphere.centre.norm());
      extent_ = detail::max_of(extent_, sphere.centre.norm() + sphere.radius);
    }
  }
  SphereBody(const Scene3&&, std::vector<Sphere>) = delete;

  /// One ball about the reference point.
  SphereBody(const Scene3& scene, double radius) : SphereBody{scene, std::vector{Sphere{Vector<3>::Zero(), radius}}} {}
  SphereBody(const Scene3&&, double) = delete;

  /// The spheres, in the body's frame.
  [[nodiscard]] const std::vector<Sphere>& spheres() const { return spheres_; }

  /// An upper bound on how far any point of the body moves during a motion.
  [[nodiscard]] double travel(const Glide<Pose3>& glide) const { return glide.travel(reach_); }

  /// The same for a body that only translates.
  [[nodiscard]] static double travel(const Line<3>& line) { return line.length(); }

  /// A lower bound on the distance to the nearest obstacle, capped at `enough`.
  [[nodiscard]] double clearance(const Pose3& pose, double enough) const {
    const Eigen::Matrix3d axes = pose.orientation.normalized().toRotationMatrix();
    return least_gap(pose.position, enough, [&](const Vector<3>& centre) -> Vector<3> { return axes * centre; });
  }

  /// The same for a body that only translates, and whose axes are the world's.
  template <std::same_as<Vector<3>> Position>  // Not a plain overload, which a braced pose would match too.
  [[nodiscard]] double clearance(const Position& position, double enough) const {
    return least_gap(position, enough, std::identity{});
  }

  /// Internal: whether it keeps a margin along a line, if a quick test can tell. `CertifiedChecker` asks this first.
  [[nodiscard]] std::optional<bool> quick_is_free(const Line<3>& line, double margin = 0) const {
    // As a share of the length. The slow test proves any slice of a line with such a gap.
    constexpr double doubt = 2e-5;
    for (const auto& [centre, radius] : spheres_) {
      const std::optional<bool> is_free =
          sweeps_freely(*scene_, line.from() + centre, line.to() + centre, radius + margin, doubt * line.length());
      if (is_free != true) return is_free;
    }
    return true;
  }

  /// The scene's revision.
  [[nodiscard]] const Revision& revision() const { return scene_->revision(); }

  /// The regions that changed after `revision`. A motion whose reference point avoids them is as free as before.
  [[nodiscard]] std::vector<Box3> changes_since(const Revision& revision) const {
    return detail::grown(scene_->changes_since(revision), extent_);
  }

 private:
  /// `turned(centre)` is the offset of a sphere from the reference point, in the world.
  template <std::regular_invocable<const Vector<3>&> Turned>
  [[nodiscard]] double least_gap(const Vector<3>& position, double enough, const Turned& turned) const {
    const double slack = detail::rounding_slack(position.cwiseAbs().maxCoeff() + reach_);
    constexpr double overshoot = 1.001;  // Searching a little farther keeps rounding from reducing `enough`.
    double gap = enough;
    for (const Sphere& sphere : spheres_) {
      const double distance =
          scene_->clearance(position + turned(sphere.centre), overshoot * (gap + sphere.radius) + 2 * slack);
      gap = detail::min_of(gap, distance - sphere.radius - slack);
      if (gap <= 0) break;
    }
    return gap;
  }

  const Scene3* scene_;
  std::vector<Sphere> spheres_;
  double reach_ = 0;  ///< The greatest distance of a sphere's centre from the reference point.
  double extent_ = 0;
};

}  // namespace wend
