#pragma once

#include <functional>
#include <memory>
#include <span>
#include <wend/arms/arm.hpp>
#include <wend/worlds/scene3.hpp>

namespace bench {

inline constexpr double dense_spacing = 0.002;  ///< In radians, between the states of a path that are judged.

/// An arm's states, judged by FCL on the same solids, with kinematics of its own.
class FclArm {
 public:
  enum class Solver : std::uint8_t { libccd, own };

  explicit FclArm(const wend::Arm& arm, Solver solver = Solver::libccd);
  FclArm(const FclArm&) = delete;
  FclArm& operator=(const FclArm&) = delete;
  ~FclArm();

  void set_world(const wend::Scene3& scene);
  [[nodiscard]] bool is_free(std::span<const double> state);

  /// Whether it is free at least every `spacing` along the straight lines between some states.
  [[nodiscard]] bool is_free(const std::vector<wend::VectorX>& states, double spacing);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// FCL's test of whether a ball about a position is free of some voxels: as boxes in its broad phase, or as an octree.
std::function<bool(std::span<const double>)> fcl_ball_test(const wend::PointCloud& voxels, double radius,
                                                           bool as_octree);

}  // namespace bench
