#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <wend/arms/arm.hpp>

namespace bench {

/// The chain to one link in Orocos KDL. The arm must plan for just the joints that move that link.
class KdlChain {
 public:
  enum class Solver : std::uint8_t { newton_with_limits, levenberg_marquardt };

  KdlChain(const wend::Arm& arm, const std::string& link);
  KdlChain(const KdlChain&) = delete;
  KdlChain& operator=(const KdlChain&) = delete;
  ~KdlChain();

  [[nodiscard]] wend::Pose3 pose_at(const wend::VectorX& state) const;

  /// Whether a state is within the limits, and within 0.02 mm and 0.0002 rad of a pose.
  [[nodiscard]] bool reaches(const wend::VectorX& state, const wend::Pose3& pose) const;

  /// Inverse kinematics from random seeds, of at most so many iterations each.
  [[nodiscard]] std::optional<wend::VectorX> solve(const wend::Pose3& pose, Solver solver, unsigned iterations);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace bench
