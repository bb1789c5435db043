#pragma once

#include <cmath>
#include <utility>

#include "wend/core/detail/containment.hpp"
#include "wend/core/detail/error.hpp"
#include "wend/core/state.hpp"

namespace wend {

/// The configuration space of an arm whose number of joints is chosen at run time. Steer it with `Straight`.
class JointSpace {
 public:
  using State = VectorX;                            ///< A value for each joint.
  static constexpr int dimension = Eigen::Dynamic;  ///< Not fixed; see `size()`.
  /// The default `excess`. Robot descriptions round their limits, and pi among them.
  static constexpr double rounding = 1e-4;

  /// A continuous joint has the limits -infinity and infinity. A state may pass a limit by `excess`, but no sample
  /// does.
  JointSpace(const VectorX& low, const VectorX& high, double excess = rounding)
      : low_{low}, high_{high}, excess_{detail::require_non_negative("JointSpace: excess", excess)} {
    detail::require(low.size() > 0, "JointSpace: the number of joints", 0, "at least 1");
    detail::require(high.size() == low.size(), "JointSpace: the number of high limits",
                    static_cast<double>(high.size()), "that of the low ones");
    for (int joint = 0; joint < size(); ++joint) {
      if (is_endless(joint)) continue;
      detail::require_finite("JointSpace: a low limit", low[joint]);
      detail::require(high[joint] >= low[joint] && std::isfinite(high[joint]), "JointSpace: a high limit", high[joint],
                      "finite and not below the low one");
    }
  }

  /// The number of joints.
  [[nodiscard]] int size() const { return static_cast<int>(low_.size()); }

  /// Each joint's least value.
  [[nodiscard]] const VectorX& low() const { return low_; }

  /// Each joint's greatest value.
  [[nodiscard]] const VectorX& high() const { return high_; }

  /// Whether a joint has no limits.
  [[nodiscard]] bool is_endless(int joint) const { return low_[joint] == -infinity && high_[joint] == infinity; }

  /// Whether every joint is within its limits. A state of another size is not in the space.
  [[nodiscard]] bool contains(const State& state) const {
    if (state.size() != low_.size()) return false;
    for (int joint = 0; joint < size(); ++joint) {
      if (!allows(joint, state[joint])) return false;
    }
    return true;
  }

  /// Whether one joint may take a value.
  [[nodiscard]] bool allows(int joint, double value) const {
    return value >= low_[joint] - excess_ && value <= high_[joint] + excess_ && std::abs(value) <= limits::coordinate;
  }

  /// The range in which a joint is sampled: its limits, or a whole turn either side of 0 if it has none.
  [[nodiscard]] std::pair<double, double> sampled(int joint) const {
    return is_endless(joint) ? std::pair{-2 * pi, 2 * pi} : std::pair{low_[joint], high_[joint]};
  }

  /// The volume of the sampled ranges.
  [[nodiscard]] double measure() const {
    double volume = 1;
    for (int joint = 0; joint < size(); ++joint) {
      const auto [low, high] = sampled(joint);
      if (high > low) volume *= high - low;
    }
    return volume;
  }

  /// Maps the unit cube onto the sampled ranges, so that a uniform point gives a uniform state.
  [[nodiscard]] State from_unit_cube(const VectorX& unit) const {
    State state(size());
    for (int joint = 0; joint < size(); ++joint) {
      const auto [low, high] = sampled(joint);
      state[joint] = detail::min_of(low + unit[joint] * (high - low), high);
    }
    return state;
  }

 private:
  VectorX low_;
  VectorX high_;
  double excess_;
};

template <>
inline constexpr bool detail::is_convex<JointSpace> = true;

}  // namespace wend
