#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <tuple>

#include "wend/core/detail/error.hpp"
#include "wend/core/detail/product_state.hpp"

namespace wend {

/// A motion in a `ProductSpace`: one motion in each factor. They begin and end together, and each goes at a steady
/// pace.
template <Motion... Parts>
class ProductMotion {
  using Layout = detail::ProductState<typename Parts::State...>;

 public:
  using State = typename Layout::Type;  ///< The type of its ends.

  /// `length` is the steering's distance between its ends.
  ProductMotion(double length, const Parts&... parts) : parts_{parts...}, length_{length} {}

  /// The motion in each factor.
  [[nodiscard]] const std::tuple<Parts...>& parts() const { return parts_; }

  /// The state at its start.
  [[nodiscard]] State from() const {
    return std::apply([](const Parts&... part) { return Layout::joined(part.from()...); }, parts_);
  }

  /// The state at its end.
  [[nodiscard]] State to() const {
    return std::apply([](const Parts&... part) { return Layout::joined(part.to()...); }, parts_);
  }

  /// The length passed to the constructor.
  [[nodiscard]] double length() const { return length_; }

  /// The state at a length `s` from its start.
  [[nodiscard]] State at(double s) const {
    return std::apply([&](const Parts&... part) { return Layout::joined(part.at(along(part, s))...); }, parts_);
  }

  /// The part between two lengths from its start.
  [[nodiscard]] ProductMotion slice(double begin, double end) const {
    return std::apply(
        [&](const Parts&... part) {
          return ProductMotion{end - begin, part.slice(along(part, begin), along(part, end))...};
        },
        parts_);
  }

 private:
  /// How far along one of the parts is, after `s` of the whole.
  template <Motion Part>
  [[nodiscard]] double along(const Part& part, double s) const {
    return s >= length_ ? part.length() : part.length() * (s / length_);
  }

  std::tuple<Parts...> parts_;
  double length_;
};

/// Only a `ProductSpace` has one, which is defined below.
template <StateSpace Space, std::copyable... Parts>
class ProductSteering;

/// Steering in a `ProductSpace`, from a steering for each factor. The length of a motion is the Euclidean norm of its
/// parts' weighted lengths.
template <template <typename...> typename Product, StateSpace... Factors, std::copyable... Parts>
  requires(Steering<Parts, typename Factors::State> && ...)
class ProductSteering<Product<Factors...>, Parts...> {
  using Layout = detail::ProductState<typename Factors::State...>;
  static constexpr std::size_t count = sizeof...(Parts);

 public:
  using State = typename Layout::Type;                                        ///< The space's type of state.
  using Motion = ProductMotion<MotionOf<typename Factors::State, Parts>...>;  ///< What it makes.
  /// Whether the way back retraces the way there.
  static constexpr bool symmetric = (SymmetricSteering<Parts> && ...);

  /// The space only says how a state divides among the steerings. Each has a weight of 1.
  ProductSteering(const Product<Factors...>&, const Parts&... parts) : parts_{parts...} { weights_.fill(1); }

  /// The same steering, in which a unit of each part's length counts as its weight.
  [[nodiscard]] ProductSteering weighted(const std::array<double, sizeof...(Parts)>& weights) const {
    ProductSteering other = *this;
    for (std::size_t part = 0; part < count; ++part)
      other.weights_[part] = detail::require_positive("ProductSteering: a weight", weights[part]);
    return other;
  }

  /// The motion from one state to the other.
  [[nodiscard]] Motion connect(const State& from, const State& to) const {
    return for_parts(
        from, to, [](const auto& steering, const auto& a, const auto& b) { return steering.connect(a, b); },
        [&](const auto&... motions) { return Motion{norm_of(motions.length()...), motions...}; });
  }

  /// The length of `connect(from, to)`.
  [[nodiscard]] double distance(const State& from, const State& to) const {
    return for_parts(
        from, to, [](const auto& steering, const auto& a, const auto& b) { return steering.distance(a, b); },
        [&](auto... distances) { return norm_of(distances...); });
  }

  /// The same norm of the parts' lower bounds.
  [[nodiscard]] double lower_bound(const State& from, const State& to) const {
    return for_parts(
        from, to, [](const auto& steering, const auto& a, const auto& b) { return steering.lower_bound(a, b); },
        [&](auto... bounds) { return norm_of(bounds...); });
  }

  /// A point for nearest-neighbour search: the parts' weighted embeddings, one after another.
  [[nodiscard]] Vector<(int{detail::EmbeddingOf<typename Factors::State, Parts>::RowsAtCompileTime} + ...)> embed(
      const State& state) const {
    return detail::with_indices<count>([&](auto... index) {
      return detail::concatenated(
          (weights_[index] * std::get<index>(parts_).embed(Layout::template part<index>(state))).eval()...);
    });
  }

 private:
  /// Calls `each(steering, from, to)` for each factor, and passes the results to `combine`.
  template <std::move_constructible Each, std::move_constructible Combine>
  [[nodiscard]] auto for_parts(const State& from, const State& to, const Each& each, const Combine& combine) const {
    return detail::with_indices<count>([&](auto... index) {
      return combine(
          each(std::get<index>(parts_), Layout::template part<index>(from), Layout::template part<index>(to))...);
    });
  }

  template <std::convertible_to<double>... Lengths>
  [[nodiscard]] double norm_of(Lengths... lengths) const {
    const std::array<double, count> parts{static_cast<double>(lengths)...};
    double sum = 0;
    for (std::size_t part = 0; part < count; ++part) sum += std::pow(weights_[part] * parts[part], 2);
    return std::sqrt(sum);
  }

  std::tuple<Parts...> parts_;
  std::array<double, count> weights_{};
};

/// Deduces the types of the space and the steerings.
template <StateSpace Space, std::copyable... Parts>
ProductSteering(Space, Parts...) -> ProductSteering<Space, Parts...>;

}  // namespace wend
