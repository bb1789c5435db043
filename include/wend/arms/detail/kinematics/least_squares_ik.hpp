#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "wend/arms/detail/kinematics/pose_region.hpp"
#include "wend/arms/detail/kinematics/positive_definite.hpp"
#include "wend/spaces/joint_space.hpp"

namespace wend::detail {

/// Inverse kinematics (IK) for several regions at once, by damped least squares, also called Levenberg-Marquardt. The
/// damping grows with the squared error, as in Sugihara (2011). The regions and the space must outlive it.
class LeastSquaresIk {
 public:
  /// In metres and radians: an error that needs no more polishing.
  static constexpr double exact = 1e-9;

  LeastSquaresIk(std::span<const PoseRegion> regions, const JointSpace& space) : regions_{regions}, space_{space} {}

  /// Iterates from `state`, within the limits, until the error is below `precision` or it stalls. It returns the worst
  /// of the regions' residuals.
  PoseResidual solve(VectorX& state, double precision = exact, int most_rounds = usual_rounds) {
    state = state.cwiseMax(space_.low()).cwiseMin(space_.high());
    double best = infinity;
    for (int round = 0, idle = 0;; ++round) {
      PoseResidual residual = linearise(state);
      idle = squared_error_ < progress * best ? 0 : idle + 1;
      best = min_of(best, squared_error_);
      if (residual.is_within && (squared_error_ < square(precision) || idle > 0)) return residual;
      if (idle == most_stalled_rounds || round == most_rounds) return residual;
      step(state);
    }
  }

 private:
  static constexpr std::size_t capacity = limits::dimensions;
  /// A round counts as stalled unless it cuts the least squared error so far to this share.
  static constexpr double progress = 0.98;
  /// After so many stalled rounds in a row, or so many in all, a restart elsewhere is the better use of time.
  static constexpr int most_stalled_rounds = 8;
  static constexpr int usual_rounds = 200;
  /// The damping is this share of the squared error, plus a bias that keeps the matrix invertible at a singularity.
  static constexpr double damping_gain = 0.1;
  static constexpr double damping_bias = 1e-9;

  /// Sets up the normal equations.
  PoseResidual linearise(const VectorX& state) {
    const auto size = static_cast<std::size_t>(space_.size());
    for (std::size_t row = 0; row < size; ++row) std::fill_n(normal_[row].begin(), row + 1, 0.0);
    std::fill_n(gradient_.begin(), size, 0.0);
    squared_error_ = 0;
    PoseResidual worst{0, 0, true};
    Jacobian jacobian;
    for (const PoseRegion& region : regions_) {
      const PoseRegion::Error error = region.error_of(region.chain().pose(state, jacobian));
      for (std::size_t row = 0; row < size; ++row) {
        auto column = jacobian.col(static_cast<int>(row));
        column.head<3>() = error.bound_shifts * column.head<3>();
        column.tail<3>() = error.bound_turns * column.tail<3>();
        gradient_[row] += column.head<3>().dot(error.shift) + column.tail<3>().dot(error.turn);
        for (std::size_t other = 0; other <= row; ++other)
          normal_[row][other] += column.dot(jacobian.col(static_cast<int>(other)));
      }
      squared_error_ += error.shift.squaredNorm() + error.turn.squaredNorm();
      if (!error.residual.is_within && (worst.is_within || error.residual.sum() > worst.sum())) worst = error.residual;
    }
    return worst;
  }

  /// A joint that would be pushed against its limit is left out of the step.
  void step(VectorX& state) {
    const auto size = static_cast<std::size_t>(space_.size());
    for (std::size_t row = 0; row < size; ++row) {
      const int joint = static_cast<int>(row);
      if (gradient_[row] > 0 ? state[joint] >= space_.high()[joint] : state[joint] <= space_.low()[joint]) {
        for (std::size_t other = 0; other < size; ++other) normal_[max_of(row, other)][min_of(row, other)] = 0;
        gradient_[row] = 0;
      }
      normal_[row][row] += damping_gain * squared_error_ + damping_bias;
    }
    solve_positive_definite(normal_, gradient_, size);
    state = (state + Eigen::Map<const VectorX>{gradient_.data(), state.size()})
                .cwiseMax(space_.low())
                .cwiseMin(space_.high());
  }

  std::span<const PoseRegion> regions_;
  const JointSpace& space_;
  std::array<std::array<double, capacity>, capacity> normal_;  ///< The lower triangle of JᵀJ.
  std::array<double, capacity> gradient_;
  double squared_error_ = 0;
};

}  // namespace wend::detail
