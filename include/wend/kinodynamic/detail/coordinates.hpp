#pragma once

#include <bit>
#include <cstdint>
#include <tuple>

#include "wend/spaces/euclidean.hpp"
#include "wend/spaces/product_space.hpp"
#include "wend/spaces/torus.hpp"

// The spaces of systems with dynamics, in which each coordinate is either bounded or an angle.
namespace wend::detail {

/// A bit for each coordinate that is an angle.
template <typename Space>
inline constexpr std::uint64_t angle_bits = 0;

template <int N>
inline constexpr std::uint64_t angle_bits<Torus<N>> = (std::uint64_t{1} << N) - 1;

template <StateSpace... Factors>
inline constexpr std::uint64_t angle_bits<ProductSpace<Factors...>> = [] {
  std::uint64_t angles = 0;
  int offset = 0;
  ((angles |= angle_bits<Factors> << offset, offset += Factors::dimension), ...);
  return angles;
}();

template <typename Space>
inline constexpr bool is_box_space = false;
template <int N>
inline constexpr bool is_box_space<Euclidean<N>> = true;
template <int N>
inline constexpr bool is_box_space<Torus<N>> = true;
template <StateSpace... Factors>
inline constexpr bool is_box_space<ProductSpace<Factors...>> = (is_box_space<Factors> && ...);

template <StateSpace Space>
[[nodiscard]] constexpr bool is_angle(int axis) {
  return (angle_bits<Space> >> axis & 1) != 0;
}

/// The range of each coordinate. That of an angle is from -π to π.
template <int N>
[[nodiscard]] Bounds<N> ranges_of(const Euclidean<N>& space) {
  return space.bounds();
}

template <int N>
[[nodiscard]] Bounds<N> ranges_of(const Torus<N>&) {
  return {Vector<N>::Constant(-pi), Vector<N>::Constant(pi)};
}

template <StateSpace... Factors>
[[nodiscard]] Bounds<ProductSpace<Factors...>::dimension> ranges_of(const ProductSpace<Factors...>& space) {
  return std::apply(
      [](const Factors&... factor) -> Bounds<ProductSpace<Factors...>::dimension> {
        return {concatenated(ranges_of(factor).low...), concatenated(ranges_of(factor).high...)};
      },
      space.factors());
}

/// A state or a change of state, with its angles wrapped.
template <StateSpace Space>
[[nodiscard]] typename Space::State wrapped_in(typename Space::State state) {
  constexpr int end = 64 - std::countl_zero(angle_bits<Space>);
  for (int axis = min_of(std::countr_zero(angle_bits<Space>), end); axis < end; ++axis) {
    if (is_angle<Space>(axis) && !(std::abs(state[axis]) < pi)) [[unlikely]]
      state[axis] = wrap_angle(state[axis]);
  }
  return state;
}

}  // namespace wend::detail
