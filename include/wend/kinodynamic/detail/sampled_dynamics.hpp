#pragma once

#include <utility>

#include "wend/kinodynamic/detail/probes.hpp"
#include "wend/kinodynamic/detail/weighted_metric.hpp"

namespace wend::detail {

/// An `Ode` or `DiscreteDynamics` in its space, as the `Dynamics` that `control_rrt` samples. Unless an `Ode` has
/// weights, each coordinate counts by the time that it typically takes to change.
template <StateSpace Space, VectorDynamics Y>
class SampledModel : public Model<Space, Y> {
 public:
  using State = typename Y::State;

  SampledModel(const Space& space, const Y& dynamics, const State& start)
      : Model<Space, Y>{space, dynamics}, metric_{Probes<Space, Y>{*this, start}.rate().cwiseInverse()} {
    if constexpr (!DiscreteTime<Y>) metric_.weights = dynamics.weights().value_or(metric_.weights);
  }

  [[nodiscard]] typename WeightedMetric<Space>::Embedding embed(const State& state) const {
    return metric_.embed(state);
  }

 private:
  WeightedMetric<Space> metric_;
};

/// Any other dynamics are sampled as they are.
template <StateSpace Space, std::copy_constructible Y>
[[nodiscard]] auto sampled_dynamics([[maybe_unused]] const Space& space, const Y& dynamics,
                                    [[maybe_unused]] const typename Space::State& start) {
  if constexpr (VectorDynamics<Y> && is_box_space<Space>) return SampledModel<Space, Y>{space, dynamics, start};
  else return dynamics;
}

template <StateSpace Space, std::copy_constructible Y>
using SampledDynamicsOf = decltype(sampled_dynamics(std::declval<const Space&>(), std::declval<const Y&>(),
                                                    std::declval<const typename Space::State&>()));

}  // namespace wend::detail
