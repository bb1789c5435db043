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

  /// It throws if the dynamics are finite for no control at the start.
  Probes(const Dynamics& model, const State& start) {
    constexpr int attempts_at_start = 16;
    constexpr int attempts = 200;
    constexpr std::size_t wanted = 32;  // The means are then within about a sixth.
    Random random{0};
    Control control = model.controls().centre();
    const auto probe = [&](const State& state) {
      control = model.random_control(random);
      if (const State rate = model.rate(state, control); rate.allFinite()) probes_.push_back({state, control, rate});
    };
    for (int attempt = 0; attempt < attempts_at_start && probes_.empty(); ++attempt) probe(start);
    if (probes_.empty())
      throw std::invalid_argument{"the dynamics give " + coordinates_text(model.rate(start, control)) +
                                  " for the start " + coordinates_text(start) + " and the control " +
                                  coordinates_text(control) + ", but must be finite"};
    const auto& [low, high] = model.ranges();
    for (int attempt = 0; attempt < attempts && probes_.size() < wanted; ++attempt)
      probe(low + random.in_unit_cube<Dynamics::n>().cwiseProduct(high - low));

    for (const Probe& one : probes_) rate_ += one.rate.cwiseAbs() / static_cast<double>(probes_.size());
    // A coordinate that never changes counts as if it crossed its range as slowly as the slowest other one.
    const double slowest = (rate_.array() > 0).select((high - low).cwiseQuotient(rate_), 0.0).maxCoeff();
    rate_ = (rate_.array() > 0).select(rate_, (high - low) / (slowest > 0 ? slowest : 1));
  }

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

  std::vector<Probe> probes_;
  State rate_ = State::Zero();
};

}  // namespace wend::detail
