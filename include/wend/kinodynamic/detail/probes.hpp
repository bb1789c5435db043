#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

#include "wend/kinodynamic/detail/model.hpp"

namespace wend::detail {

template <int N>
[[nodiscard]] std::string coordinates_text(const Vector<N>& vector) {
  std::string text;
  for (const double number : vector) text += (text.empty() ? "(" : ", ") + to_text(number, 6);
  return text + ")";
}

/// Some dynamics at random states and controls. What is measured there takes the place of tuning.
template <StateSpace Space, VectorDynamics Y>
class Probes {
 public:
  using Dynamics = Model<Space, Y>;
  using State = typename Y::State;
  using Control = typename Y::Control;

  /// Probes the whole space. It throws if the dynamics are finite for no control at the start.
  Probes(const Dynamics& model, const State& start) : reach_{model.ranges().size()} {
    constexpr int attempts = 16;
    Random random{0};
    Control control = model.controls().centre();
    for (int attempt = 0; attempt < attempts && probes_.empty(); ++attempt)
      add(model, start, control = model.random_control(random));
    if (probes_.empty())
      throw std::invalid_argument{"the dynamics give " + coordinates_text(model.rate(start, control)) +
                                  " for the start " + coordinates_text(start) + " and the control " +
                                  coordinates_text(control) + ", but must be finite"};
    measure(model, model.ranges());
  }

  /// Probes only what matters to a query. A bound may be far looser than anything that the robot reaches on its way,
  /// such as 1,000 for a speed that has no limit. So each range shrinks until it is about what its coordinate can cover
  /// in the time that the slowest needs.
  Probes(const Dynamics& model, const State& start, const State& goal) : Probes{model, start} {
    constexpr int most_rounds = 40;
    constexpr double spare = 4;               // A range shrinks only if it is so many times what can be covered.
    const State least_reach = 1e-9 * reach_;  // For a coordinate that never leaves its value.
    State apart = (goal - start).cwiseAbs();
    for (int axis = 0; axis < Dynamics::n; ++axis) {
      if (Dynamics::is_angle(axis)) apart[axis] = pi;
    }
    for (int round = 0; round < most_rounds; ++round) {
      // Only a rate that leads away from the start covers anything. That of drag does not.
      State outwards = State::Zero();
      for (const Probe& probe : probes_)
        outwards += probe.rate.cwiseProduct((probe.state - start).cwiseSign()).cwiseMax(0.0);
      const State covered = apart.cwiseQuotient(rate_).maxCoeff() * 2 / static_cast<double>(probes_.size()) * outwards;
      const auto is_loose = (spare * covered.array() < reach_.array() && reach_.array() > least_reach.array()).eval();
      if (!is_loose.any() || apart.isZero(0)) break;
      reach_ = is_loose.select(reach_ / 2, reach_);
      measure(model, {model.ranges().low.cwiseMax(start.cwiseMin(goal) - reach_),
                      model.ranges().high.cwiseMin(start.cwiseMax(goal) + reach_)});
    }
  }

  /// How far beyond the start and the goal each coordinate was probed, at most.
  [[nodiscard]] const State& reach() const { return reach_; }

  /// How fast each coordinate typically changes.
  [[nodiscard]] const State& rate() const { return rate_; }

  /// The mean of `measure(state, control, rate)`, where that is finite.
  template <std::regular_invocable<const State&, const Control&, const State&> Measure>
  [[nodiscard]] double mean(const Measure& measure) const {
    double sum = 0;
    for (const auto& [state, control, rate] : probes_) {
      if (const double value = measure(state, control, rate); std::isfinite(value)) sum += value;
    }
    return sum / static_cast<double>(probes_.size());
  }

 private:
  struct Probe {
    State state;
    Control control;
    State rate;
  };

  void add(const Dynamics& model, const State& state, const Control& control) {
    if (const State rate = model.rate(state, control); rate.allFinite()) probes_.push_back({state, control, rate});
  }

  /// Replaces all probes but the first, which is at the start.
  void measure(const Dynamics& model, const Bounds<Dynamics::n>& box) {
    constexpr int attempts = 200;
    constexpr std::size_t wanted = 32;  // The means are then within about a sixth.
    Random random{1};
    probes_.resize(1);
    for (int attempt = 0; attempt < attempts && probes_.size() < wanted; ++attempt) {
      const State state = box.low + random.in_unit_cube<Dynamics::n>().cwiseProduct(box.size());
      add(model, state, model.random_control(random));
    }
    rate_.setZero();
    for (const Probe& probe : probes_) rate_ += probe.rate.cwiseAbs() / static_cast<double>(probes_.size());
    // A coordinate that never changes counts as if it crossed its range as slowly as the slowest other one.
    const double slowest = (rate_.array() > 0).select(box.size().cwiseQuotient(rate_), 0.0).maxCoeff();
    rate_ = (rate_.array() > 0).select(rate_, box.size() / (slowest > 0 ? slowest : 1));
  }

  std::vector<Probe> probes_;
  State reach_;
  State rate_ = State::Zero();
};

}  // namespace wend::detail
