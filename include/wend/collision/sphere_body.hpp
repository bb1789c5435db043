#pragma once

#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/geometry/pose3.hpp"
#include "wend/steering/slide_and_turn.hpp"
#include "wend/worlds/scene3.hpp"

namespace wend {

/// A rigid body made of spheres, for a `CertifiedChecker`. It refers to the scene, which must outlive it.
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

  /// The spheres, in the body's frame.
  [[nodiscard]] const std::vector<Sphere>& spheres() const { return spheres_; }

  /// An upper bound on how far any point of the body moves during a motion.
  [[nodiscard]] double travel(const Glide<Pose3>& glide) const { return glide.travel(reach_); }

  /// A lower bound on the distance to the nearest obstacle, capped at `enough`.
  [[nodiscard]] double clearance(const Pose3& pose, double enough) const {
    const Eigen::Matrix3d axes = pose.orientation.normalized().toRotationMatrix();
    const double slack = detail::rounding_slack(pose.position.cwiseAbs().maxCoeff() + reach_);
    constexpr double overshoot = 1.001;  // Searching a little farther keeps rounding from reducing `enough`.
    double gap = enough;
    for (const Sphere& sphere : spheres_) {
      const double distance =
          scene_->clearance(pose.position + axes * sphere.centre, overshoot * (gap + sphere.radius) + 2 * slack);
      gap = detail::min_of(gap, distance - sphere.radius - slack);
      if (gap <= 0) break;
    }
    return gap;
  }

  /// The scene's revision.
  [[nodiscard]] const Revision& revision() const { return scene_->revision(); }

  /// The regions that changed after `revision`. A motion whose reference point avoids them is as free as before.
  [[nodiscard]] std::vector<Box3> changes_since(const Revision& revision) const {
    return detail::grown(scene_->changes_since(revision), extent_);
  }

 private:
  const Scene3* scene_;
  std::vector<Sphere> spheres_;
  double reach_ = 0;  ///< The greatest distance of a sphere's centre from the reference point.
  double extent_ = 0;
};

}  // namespace wend
