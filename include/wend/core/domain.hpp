#pragma once

#include <concepts>
#include <optional>

#include "wend/core/concepts.hpp"
#include "wend/core/detail/containment.hpp"
#include "wend/core/detail/diagnostics.hpp"
#include "wend/core/objective.hpp"
#include "wend/core/random.hpp"

namespace wend {

/// Every state of the space is equally likely. The default sampler.
struct UniformSampler {
  /// A state of the space, free or not.
  template <PlanningDomain D>
  [[nodiscard]] std::optional<typename D::State> next(const D& domain, Random& random) const {
    return domain.space.from_unit_cube(random.in_unit_cube<D::dimension>(dimension_of(domain)));
  }
};

/// A robot in its world: everything that a planner needs to know.
template <StateSpace Space, Steering<typename Space::State> Steer,
          CollisionChecker<MotionOf<typename Space::State, Steer>> Checker, std::copyable Source = UniformSampler,
          Objective<MotionOf<typename Space::State, Steer>> Cost = PathLength>
struct Domain {
  using State = typename Space::State;                         ///< The space's type of state.
  using Motion = MotionOf<State, Steer>;                       ///< What the steering makes.
  static constexpr int dimension = Space::dimension;           ///< How many numbers a state has.
  static constexpr bool symmetric = SymmetricSteering<Steer>;  ///< Whether a way back retraces the way there.

  Space space;       ///< Where the robot can be: its configuration space.
  Steer steering;    ///< How it moves.
  Checker checker;   ///< What it must not touch.
  Source sampler{};  ///< Which states planners try.
  Cost objective{};  ///< What a motion costs.

  /// The steering's motion between two states, whether or not it is free.
  [[nodiscard]] Motion connect(const State& from, const State& to) const { return steering.connect(from, to); }

  /// Whether a state is in the space and free. The space is asked first, so a checker never sees a NaN.
  [[nodiscard]] bool is_free(const State& state) const { return space.contains(state) && checker.is_free(state); }

  /// Whether the whole motion is in the space, and touches nothing. One of infinite length is never free.
  [[nodiscard]] bool is_free(const Motion& motion) const {
    if (!detail::is_straight<Motion> && !(motion.length() < infinity)) return false;
    return detail::holds_motion(space, steering, motion) && checker.is_free(motion);
  }

  /// The same robot and world, with another sampler.
  template <std::copyable Other>
  [[nodiscard]] auto with_sampler(const Other& other) const
      -> Domain<Space, Steer, Checker, typename detail::SamplerDiagnosis<Other, Domain>::type, Cost> {
    return {space, steering, checker, other, objective};
  }

  /// The same robot and world, with another objective.
  template <std::copyable Other>
  [[nodiscard]] auto with_objective(const Other& other) const
      -> Domain<Space, Steer, Checker, Source, typename detail::ObjectiveDiagnosis<Other, Motion>::type> {
    return {space, steering, checker, sampler, other};
  }
};

/// Deduces the types of the parts. If one misses a requirement, the compiler's first error says which.
template <typename Space, typename Steer, typename Checker, typename... More>
Domain(Space, Steer, Checker, More...)
    -> Domain<typename decltype(detail::diagnose_parts<Space, Steer, Checker>())::type, Steer, Checker, More...>;

namespace detail {

/// The domain's objective, or `PathLength` if a user's own kind of domain has none.
template <PlanningDomain D>
[[nodiscard]] decltype(auto) objective_of([[maybe_unused]] const D& domain) {
  if constexpr (requires { domain.objective; }) return (domain.objective);
  else return PathLength{};
}

template <PlanningDomain D>
using ObjectiveOf = std::remove_cvref_t<decltype(objective_of(std::declval<const D&>()))>;

template <PlanningDomain D>
[[nodiscard]] double extent(const D& domain) {
  return extent(domain.space, domain.steering);
}

/// A space of which some states are free, with or without a steering.
template <typename R>
concept FreeSpace = requires(const R& robot, const typename R::State& state) {
  requires StateSpace<decltype(robot.space)>;
  { robot.is_free(state) } -> std::same_as<bool>;
};

/// A state in the form that any steering gives it, with its angles wrapped.
template <FreeSpace D>
[[nodiscard]] typename D::State canonical([[maybe_unused]] const D& domain, const typename D::State& state) {
  if constexpr (PlanningDomain<D>) return domain.connect(state, state).to();
  else return state;
}

}  // namespace detail
}  // namespace wend
