#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <limits>
#include <numbers>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/arms/detail/kinematics/link_chain.hpp"
#include "wend/arms/detail/kinematics/positive_definite.hpp"
#include "wend/core/random.hpp"
#include "wend/geometry/detail/body.hpp"
#include "wend/spaces/joint_space.hpp"

namespace wend::detail {

/// A chain in floats for `SimdIk`, with the variables that move it. Lengths are measured from its first joint, in units
/// of about half its own length, so that errors of position and of angle weigh alike for a robot of any size.
struct SimdChain {
  struct Step {
    Frame3<float> mount;
    std::size_t variable;  ///< An index into `variables`.
    float multiplier;
    float offset;
    bool slides;
  };
  struct Variable {
    int index;  ///< In a state.
    float low;  ///< It and `high` bound the seeds too.
    float high;
    bool wraps;  ///< Whether it may pass from one end of its range to the other, by a whole turn.
  };

  std::vector<Step> steps;
  std::vector<Variable> variables;
  Frame3<float> tip;
  Vector<3> origin = Vector<3>::Zero();
  double unit = 0;

  /// The chain must have a joint. `is_periodic` says for each variable whether a whole turn changes nothing.
  SimdChain(const LinkChain& chain, const JointSpace& space, const std::vector<bool>& is_periodic)
      : origin{chain.steps().at(0).mount.position}, unit{chain.tip().position.norm() / 2} {
    for (const LinkChain::Step& step : chain.steps()) {
      const auto [low, high] = space.sampled(step.drive.variable);
      unit +=
          (&step == chain.steps().data() ? 0 : step.mount.position.norm() / 2) + (step.slides ? (high - low) / 4 : 0);
    }
    if (unit == 0) unit = 1;
    for (const auto& [mount, drive, slides] : chain.steps()) {
      const double scale = slides ? 1 / unit : 1;
      steps.push_back({frame_for(steps.empty() ? Pose3{Vector<3>::Zero(), mount.orientation} : mount),
                       place_of(drive.variable, space, is_periodic[static_cast<std::size_t>(drive.variable)]),
                       static_cast<float>(scale * drive.multiplier), static_cast<float>(scale * drive.offset), slides});
    }
    tip = frame_for(chain.tip());
  }

  [[nodiscard]] Frame3<float> frame_for(const Pose3& pose) const {
    return as<float>(frame_of({pose.position / unit, pose.orientation}));
  }

 private:
  std::size_t place_of(int index, const JointSpace& space, bool is_periodic) {
    for (std::size_t place = 0; place < variables.size(); ++place) {
      if (variables[place].index == index) return place;
    }
    const auto [low, high] = space.sampled(index);
    constexpr double rounding = 1e-3;  // Of limits that were meant to be pi.
    variables.push_back(
        {index, static_cast<float>(low), static_cast<float>(high), is_periodic && high - low > 2 * pi - rounding});
    return variables.size() - 1;
  }
};

/// Finds the basins of inverse kinematics for one pose. It descends by damped least squares from eight random seeds at
/// once, one in each SIMD lane, and gives a lane a new seed when it stalls. `LeastSquaresIk` polishes what it finds.
class SimdIk {
 public:
  /// The chain and the generator must outlive it. The joints that do not move the chain stay as they are in `rest`.
  SimdIk(const SimdChain& chain, const Pose3& target, const VectorX& rest, Random& random)
      : chain_{chain},
        target_{chain.frame_for({target.position - chain.origin, target.orientation})},
        closest_{rest},
        random_{random} {
    for (std::size_t place = 0; place < chain.variables.size(); ++place) {
      SimdFloats::Values seeds;
      for (float& seed : seeds) seed = any_value(place);
      values_[place] = SimdFloats{seeds};
    }
  }

  /// Offers each state that all but reaches the pose to `accept`, until that returns true or the rounds end. It returns
  /// whether one was accepted, and may be called again.
  template <std::predicate<VectorX&> Accept>
  bool search(int rounds, const Accept& accept) {
    for (int round = 1; round <= rounds; ++round) {
      const SimdFloats squared = linearise();
      const LaneMask reached = squared < converged;
      LaneMask stalled = 0;
      if (round % rounds_per_review == 0)
        stalled = SimdFloats::all & ~(squared < progress * std::exchange(reviewed_, squared));
      for (LaneMask lanes = reached | (stalled & (squared < promising)); lanes != 0; lanes &= lanes - 1) {
        VectorX state = state_in(first_lane(lanes));
        if (!accept(state)) continue;
        reseed(first_lane(lanes));
        return true;
      }
      step(squared);
      for (LaneMask lanes = reached | stalled; lanes != 0; lanes &= lanes - 1) {
        const std::size_t lane = first_lane(lanes);
        if (squared[lane] < least_) std::tie(least_, closest_) = std::pair{squared[lane], state_in(lane)};
        reseed(lane);
      }
    }
    return false;
  }

  /// The best state at which a lane has stalled.
  [[nodiscard]] const VectorX& closest() const { return closest_; }

 private:
  using Column = std::array<SimdFloats, 6>;

  /// Squared errors: one that needs little or no polishing, and one that may be near a singular solution.
  static constexpr float converged = 1e-10F;
  static constexpr float promising = 1e-5F;
  /// A lane has stalled unless it cuts its squared error to this share between two reviews.
  static constexpr int rounds_per_review = 4;
  static constexpr float progress = 0.5F;
  /// The damping is this share of the squared error, plus a bias for the rounding of floats.
  static constexpr float damping_gain = 0.1F;
  static constexpr float damping_bias = 1e-5F;
  static constexpr float whole_turn = 2 * std::numbers::pi_v<float>;

  [[nodiscard]] static SimdFloats wrapped(const SimdFloats& angle) {
    return angle - whole_turn * nearest_whole(angle * (1 / whole_turn));
  }

  [[nodiscard]] float any_value(std::size_t place) {
    return static_cast<float>(random_.uniform(chain_.variables[place].low, chain_.variables[place].high));
  }

  void reseed(std::size_t lane) {
    for (std::size_t place = 0; place < chain_.variables.size(); ++place)
      values_[place] = values_[place].with(lane, any_value(place));
    reviewed_ = reviewed_.with(lane, std::numeric_limits<float>::infinity());
  }

  [[nodiscard]] VectorX state_in(std::size_t lane) const {
    VectorX state = closest_;
    for (std::size_t place = 0; place < chain_.variables.size(); ++place)
      state[chain_.variables[place].index] = values_[place][lane];
    return state;
  }

  /// Finds the error and the Jacobian, and returns the squared error.
  [[gnu::flatten]] SimdFloats linearise() {
    for (std::size_t place = 0; place < chain_.variables.size(); ++place) columns_[place].fill(0);
    Frame3<SimdFloats> frame = as<SimdFloats>(identity_frame);
    for (const SimdChain::Step& step : chain_.steps) {
      frame = frame.transform_frame(step.mount);
      const SimdFloats value = step.multiplier * values_[step.variable] + step.offset;
      const Vec3<SimdFloats> axis = step.multiplier * frame.z;
      Column& column = columns_[step.variable];
      if (step.slides) {
        add(column, 0, axis);
        frame.origin = frame.origin + value * frame.z;
        continue;
      }
      add(column, 0, cross(frame.origin, axis));
      add(column, 3, axis);
      const SimdFloats angle = wrapped(value);
      const SimdFloats sin = sine(angle);
      const SimdFloats cos = cosine(angle);
      frame = {cos * frame.x + sin * frame.y, cos * frame.y - sin * frame.x, frame.z, frame.origin};
    }
    frame = frame.transform_frame(chain_.tip);
    for (std::size_t place = 0; place < chain_.variables.size(); ++place) {
      Column& column = columns_[place];
      add(column, 0, cross(Vec3<SimdFloats>{column[3], column[4], column[5]}, frame.origin));
    }

    // The turn is twice the vector part of the quaternion from the tip to the target.
    const SimdFloats trace = dot(frame.x, target_.x) + dot(frame.y, target_.y) + dot(frame.z, target_.z);
    constexpr float least_cosine = 1e-4F;  // It keeps a half turn from dividing by 0.
    const Vec3<SimdFloats> turn = SimdFloats{1} / square_root(greater(1 + trace, least_cosine)) *
                                  (cross(frame.x, target_.x) + cross(frame.y, target_.y) + cross(frame.z, target_.z));
    const Vec3<SimdFloats> shift = target_.origin - frame.origin;
    error_ = {shift.x, shift.y, shift.z, turn.x, turn.y, turn.z};
    // At a half turn that vector vanishes, but the trace does not mistake it for a solution.
    return dot(shift, shift) + greater(dot(turn, turn), 2 - trace);
  }

  static void add(Column& column, std::size_t first, const Vec3<SimdFloats>& vector) {
    column[first] = column[first] + vector.x;
    column[first + 1] = column[first + 1] + vector.y;
    column[first + 2] = column[first + 2] + vector.z;
  }

  [[nodiscard]] static SimdFloats product(const Column& a, const Column& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] + a[4] * b[4] + a[5] * b[5];
  }

  /// 0 where a joint is pushed against its limit, and else 1.
  [[nodiscard]] static SimdFloats freedom(const SimdChain::Variable& variable, const SimdFloats& value,
                                          const SimdFloats& push) {
    constexpr float steep = 1e12F;  // It turns a sign into 0 or 1.
    const SimdFloats room = lesser(greater(variable.high - value, -push), greater(value - variable.low, push));
    return lesser(greater(steep * room, 0), 1);
  }

  [[gnu::flatten]] void step(const SimdFloats& squared) {
    std::array<Column, 6> normal;
    for (std::size_t row = 0; row < 6; ++row) {
      normal[row].fill(0);
      normal[row][row] = damping_gain * squared + damping_bias;
    }
    for (std::size_t place = 0; place < chain_.variables.size(); ++place) {
      Column& column = columns_[place];
      if (const SimdChain::Variable& variable = chain_.variables[place]; !variable.wraps) {
        const SimdFloats weight = freedom(variable, values_[place], product(column, error_));
        for (SimdFloats& number : column) number = weight * number;
      }
#pragma GCC unroll 6
      for (std::size_t row = 0; row < 6; ++row) {
#pragma GCC unroll 6
        for (std::size_t other = 0; other <= row; ++other)
          normal[row][other] = normal[row][other] + column[row] * column[other];
      }
    }
    solve_positive_definite(normal, error_);
    for (std::size_t place = 0; place < chain_.variables.size(); ++place) {
      const SimdChain::Variable& variable = chain_.variables[place];
      const float middle = (variable.low + variable.high) / 2;
      const SimdFloats value = values_[place] + product(columns_[place], error_);
      values_[place] =
          lesser(greater(variable.wraps ? middle + wrapped(value - middle) : value, variable.low), variable.high);
    }
  }

  const SimdChain& chain_;
  Frame3<float> target_;
  VectorX closest_;
  float least_ = std::numeric_limits<float>::infinity();
  Random& random_;
  std::array<SimdFloats, limits::dimensions> values_;
  std::array<Column, limits::dimensions> columns_;
  Column error_;
  SimdFloats reviewed_ = std::numeric_limits<float>::infinity();  ///< The squared errors at the last review.
};

}  // namespace wend::detail
