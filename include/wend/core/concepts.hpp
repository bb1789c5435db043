#pragma once

#include <concepts>
#include <optional>
#include <type_traits>
#include <utility>

#include "wend/core/random.hpp"
#include "wend/core/state.hpp"

namespace wend {

/// A state, a vertex or a control: something that can be copied and compared.
template <typename T>
concept Value = std::copyable<T> && requires(const T& value) {
  { value == value } -> std::convertible_to<bool>;
};

/// A `Vector` whose size is known at compile time.
template <typename T>
concept FixedVector = std::same_as<T, Vector<T::RowsAtCompileTime>> && T::RowsAtCompileTime > 0;

/// A vector that needs no allocation: a fixed one, or a `VectorX`.
template <typename T>
concept BoundedVector = FixedVector<T> || std::same_as<T, VectorX>;

/// A state space, or configuration space: the states that a robot may take, obstacles aside. A motion is tested against
/// it at close samples, unless it offers an exact `contains(motion)`. A space whose `dimension` is `Eigen::Dynamic`
/// offers `size()`.
template <typename S>
concept StateSpace = Value<typename S::State> &&
                     requires(const S& space, const typename S::State& state, const Coordinates<S::dimension>& unit) {
                       requires S::dimension > 0 || requires {
                         { space.size() } -> std::same_as<int>;
                       };
                       // False outside the limits, and for a NaN.
                       { space.contains(state) } -> std::same_as<bool>;
                       // A uniform point of the unit cube gives a uniform state.
                       { space.from_unit_cube(unit) } -> std::same_as<typename S::State>;
                       // The volume of the space.
                       { space.measure() } -> std::convertible_to<double>;
                     };

/// A directed move from one state to another.
template <typename M>
concept Motion = std::copyable<M> && requires(const M& motion, double s) {
  // The ends, exactly as they were asked for.
  { motion.from() } -> std::convertible_to<typename M::State>;
  { motion.to() } -> std::convertible_to<typename M::State>;
  // The unit of `at` and `slice`, and a lower bound on the motion's cost.
  { motion.length() } -> std::convertible_to<double>;
  // The state after `s` of the length.
  { motion.at(s) } -> std::convertible_to<typename M::State>;
  // The part between two such places. It is cut from the motion, and never solved again.
  { motion.slice(s, s) } -> std::same_as<M>;
};

/// A steering function, or local planner: how a robot gets from one state to another when nothing is in the way. With
/// `static constexpr bool symmetric = true` it declares that connect(b, a) retraces connect(a, b). With
/// `surely_exceeds(from, to, length)`, a quick test that the distance is above `length`, it speeds up neighbour
/// queries.
template <typename S, typename State>
concept Steering = requires(const S& steering, const State& state) {
  // A motion that ends exactly at the second state.
  { steering.connect(state, state) } -> Motion;
  // The length of that motion. Both are infinite if the states cannot be joined, and such a motion is never used.
  { steering.distance(state, state) } -> std::convertible_to<double>;
  // An admissible heuristic: it is cheap, is never above the distance, and keeps the triangle inequality.
  { steering.lower_bound(state, state) } -> std::convertible_to<double>;
  // A point for the nearest-neighbour index. Two such points are never farther apart than the lower bound.
  { steering.embed(state) } -> BoundedVector;
};

/// A steering whose way back retraces its way there.
template <typename S>
concept SymmetricSteering = S::symmetric;

/// What a steering's `connect` returns.
template <Value State, Steering<State> S>
using MotionOf = decltype(std::declval<const S&>().connect(std::declval<const State&>(), std::declval<const State&>()));

/// A collision checker: it says which states, and which whole motions, touch no obstacle.
template <typename C, typename M>
concept CollisionChecker = requires(const C& checker, const M& motion, const typename M::State& state) {
  // Touching is a collision.
  { checker.is_free(state) } -> std::same_as<bool>;
  // Every slice of a free motion is free.
  { checker.is_free(motion) } -> std::same_as<bool>;
};

/// A checker or a body that can tell when its world has changed. Only the results of such a checker are cached between
/// queries. With `changes_since(revision)` it also tells where: boxes that the reference point must enter to be
/// affected.
template <typename C>
concept Revised = requires(const C& checker) {
  // Any value, which stays equal only as long as the world does.
  requires std::regular<std::remove_cvref_t<decltype(checker.revision())>>;
};

namespace detail {

/// What the `embed` of a steering or a metric returns.
template <typename State, typename S>
using EmbeddingOf = decltype(std::declval<const S&>().embed(std::declval<const State&>()));

template <typename C>
[[nodiscard]] auto revision_of([[maybe_unused]] const C& checker) {
  if constexpr (Revised<C>) return checker.revision();
  else return false;
}

template <typename C>
using RevisionOf = decltype(revision_of(std::declval<const C&>()));

}  // namespace detail

/// An optimisation objective: what a motion costs, which may depend on its direction. With `gear_change_penalty()`,
/// each change between forwards and backwards costs that too, whether it is inside a motion or between two. With
/// `least_cost_per_length()`, which is otherwise 1, its costs may be in any unit, such as seconds or joules.
template <typename O, typename M>
concept Objective = std::copyable<O> && requires(const O& objective, const M& motion) {
  // Finite, never below the motion's length times that least cost, and the sum of what its slices cost.
  { objective.cost(motion) } -> std::convertible_to<double>;
};

/// A space, a steering and a checker together, as in a `Domain`.
template <typename D>
concept PlanningDomain = requires(const D& domain) {
  requires StateSpace<decltype(domain.space)>;
  requires Steering<decltype(domain.steering), typename D::State>;
  requires CollisionChecker<decltype(domain.checker), typename D::Motion>;
};

/// How many numbers a state of the domain has.
template <PlanningDomain D>
[[nodiscard]] constexpr int dimension_of([[maybe_unused]] const D& domain) {
  if constexpr (D::dimension == Eigen::Dynamic) return domain.space.size();
  else return D::dimension;
}

/// A source of the states that a planner tries. Each query works on its own copy, so a sequence starts afresh.
template <typename S, typename D>
concept Sampler = std::copyable<S> && requires(S& sampler, const D& domain, Random& random) {
  // A state of the space, free or not; nothing when a bounded search for one failed.
  { sampler.next(domain, random) } -> std::same_as<std::optional<typename D::State>>;
};

/// A set of states to reach. With `distance(state)`, a lower bound on the way there, it also guides a search.
template <typename G, typename State>
concept GoalRegion = requires(const G& goal, const State& state) {
  { goal.contains(state) } -> std::same_as<bool>;
};

/// A state, or what converts to one, as an Eigen expression does to a vector.
template <typename G, typename State>
concept SingleGoal = std::convertible_to<const G&, State> && !GoalRegion<G, State>;

/// A state, or a region.
template <typename G, typename State>
concept Goal = SingleGoal<G, State> || GoalRegion<G, State>;

/// A goal whose states can be sampled, so that a planner can aim at them or grow a tree from them.
template <typename G, typename State>
concept SampleableGoal = SingleGoal<G, State> || (GoalRegion<G, State> && requires(const G& goal, Random& random) {
                           { goal.sample(random) } -> std::same_as<State>;
                         });

}  // namespace wend
