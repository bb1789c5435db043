#pragma once

#include <concepts>
#include <type_traits>
#include <utility>

#include "wend/core/concepts.hpp"

namespace wend::detail {

// A compiler reports an unmet concept after dozens of lines. These templates report the cause first, by static_assert.
// They accept every type that meets its concept. Each function returns `auto`, so that it is instantiated at once.

template <typename S>
constexpr auto diagnose_space() {
  static_assert(
      requires { requires Value<typename S::State>; },
      "a state space needs a type State that can be copied and compared with ==");
  static_assert(requires { S::dimension; }, "a state space needs static constexpr int dimension");
  static_assert(
      requires(const S& s, const typename S::State& state) {
        { s.contains(state) } -> std::same_as<bool>;
      }, "a state space needs bool contains(state) const");
  static_assert(
      requires(const S& s, const Coordinates<S::dimension>& unit) {
        { s.from_unit_cube(unit) } -> std::same_as<typename S::State>;
      }, "a state space needs State from_unit_cube(unit) const");
  static_assert(requires(const S& s) { double(s.measure()); }, "a state space needs double measure() const");
  static_assert(
      requires(const S& s) {
        requires S::dimension > 0 || requires {
          { s.size() } -> std::same_as<int>;
        };
      }, "a state space whose dimension is Eigen::Dynamic needs int size() const");
}

template <typename M>
constexpr auto diagnose_motion() {
  static_assert(
      requires(const M& m) { requires std::convertible_to<decltype(m.from(), m.to()), typename M::State>; },
      "a motion needs a type State, and State from() const and to() const");
  static_assert(requires(const M& m) { double(m.length()); }, "a motion needs double length() const");
  static_assert(requires(const M& m) { m.at(0.0); }, "a motion needs State at(s) const");
  static_assert(
      requires(const M& m) {
        { m.slice(0.0, 0.0) } -> std::same_as<M>;
      }, "a motion needs slice(s0, s1) const, which returns its own type");
  static_assert(std::copyable<M>, "a motion must be copyable");
}

template <typename S, typename State>
constexpr auto diagnose_steering() {
  static_assert(
      requires(const S& s, const State& x) { s.connect(x, x); },
      "a steering needs connect(from, to) const, for the space's State");
  static_assert(
      requires(const S& s, const State& x) { double(s.distance(x, x)); },
      "a steering needs double distance(from, to) const");
  static_assert(
      requires(const S& s, const State& x) { double(s.lower_bound(x, x)); },
      "a steering needs double lower_bound(from, to) const");
  static_assert(
      requires(const S& s, const State& x) {
        { s.embed(x) } -> BoundedVector;
      }, "a steering needs embed(state) const, which returns a wend::Vector");
}

template <typename C, typename M>
constexpr auto diagnose_checker() {
  static_assert(
      requires(const C& c, const typename M::State& state) {
        { c.is_free(state) } -> std::same_as<bool>;
      }, "a collision checker needs bool is_free(state) const, for the space's State");
  static_assert(CollisionChecker<C, M>,
                "a collision checker needs bool is_free(motion) const, for the steering's motion");
}

template <typename Space, typename Steer, typename Checker>
constexpr auto diagnose_parts() {
  if constexpr (!StateSpace<Space>) {
    diagnose_space<Space>();
  } else if constexpr (!Steering<Steer, typename Space::State>) {
    using State = const typename Space::State&;
    diagnose_steering<Steer, typename Space::State>();
    diagnose_motion<decltype(std::declval<const Steer&>().connect(std::declval<State>(), std::declval<State>()))>();
  } else {
    diagnose_checker<Checker, MotionOf<typename Space::State, Steer>>();
  }
  return std::type_identity<Space>{};
}

template <typename S, typename D>
struct SamplerDiagnosis : std::type_identity<S> {
  static_assert(Sampler<S, D>, "a sampler needs std::optional<State> next(domain, random)");
};

template <typename O, typename M>
struct ObjectiveDiagnosis : std::type_identity<O> {
  static_assert(Objective<O, M>, "an objective needs double cost(motion) const, for the steering's motion");
};

}  // namespace wend::detail
