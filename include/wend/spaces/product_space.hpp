#pragma once

#include <cstddef>
#include <tuple>

#include "wend/core/detail/containment.hpp"
#include "wend/core/detail/product_state.hpp"

namespace wend {

/// The Cartesian product of spaces, such as a pose and a height. Steer it with a `ProductSteering`.
template <StateSpace... Factors>
  requires(sizeof...(Factors) >= 2 && ((Factors::dimension > 0) && ...))
class ProductSpace {
  using Layout = detail::ProductState<typename Factors::State...>;
  using UnitCube = detail::ProductState<Vector<Factors::dimension>...>;

 public:
  /// One `Vector` of all the coordinates if every factor's state is a vector, and otherwise a `std::tuple` of states.
  using State = typename Layout::Type;
  static constexpr int dimension = (Factors::dimension + ...);  ///< The number of degrees of freedom.

  /// It keeps copies of the factors.
  explicit ProductSpace(const Factors&... factors) : factors_{factors...} {}

  /// The spaces passed to the constructor.
  [[nodiscard]] const std::tuple<Factors...>& factors() const { return factors_; }

  /// Whether each factor contains its part of a state.
  [[nodiscard]] bool contains(const State& state) const {
    return detail::with_indices<sizeof...(Factors)>([&](auto... index) {
      return (std::get<index>(factors_).contains(Layout::template part<index>(state)) && ...);
    });
  }

  /// Whether each factor contains its part of a `ProductMotion`. It exists if they can all tell exactly.
  template <template <typename...> typename Product, Motion... Parts>
    requires(detail::TestsExactly<Factors, Parts> && ...)
  [[nodiscard]] bool contains(const Product<Parts...>& motion) const
    requires Motion<Product<Parts...>>
  {
    return detail::with_indices<sizeof...(Factors)>([&](auto... index) {
      return (detail::holds_exactly(std::get<index>(factors_), std::get<index>(motion.parts())) && ...);
    });
  }

  /// The product of the factors' volumes.
  [[nodiscard]] double measure() const {
    return std::apply([](const Factors&... factor) { return (factor.measure() * ...); }, factors_);
  }

  /// Maps the unit cube onto the space, so that a uniform point gives a uniform state.
  [[nodiscard]] State from_unit_cube(const Vector<dimension>& unit) const {
    return detail::with_indices<sizeof...(Factors)>([&](auto... index) {
      return Layout::joined(std::get<index>(factors_).from_unit_cube(UnitCube::template part<index>(unit))...);
    });
  }

 private:
  std::tuple<Factors...> factors_;
};

}  // namespace wend
