#pragma once

#include <cstddef>
#include <vector>

#include "wend/trajectory/detail/cubic.hpp"

namespace wend::detail {

/// A piece of a curve that is to be timed. Its velocity at its end is that of the next at its start, unless it stops.
template <int N>
struct CurvePiece {
  BasicCubic<N> cubic;
  std::size_t source = 0;  ///< The corner that it blends, or its number in a spline, counted from 1. It is 0 for a leg.
  bool stops = false;
  double speed_share = 1;  ///< Of the greatest speed that the limits allow on it.
};

/// Linear segments with parabolic blends. The parameter is the length along the segments.
template <int N>
class BlendedPath {
 public:
  using State = Coordinates<N>;

  /// It drops the states that make no corner. Each blend is as wide as its legs allow.
  explicit BlendedPath(const std::vector<State>& states) : nodes_{states.front()} {
    constexpr double shortest_leg = 1e-12;  // As a share of the coordinates. A shorter one has no reliable direction.
    for (const State& state : states) {
      const double rounding = shortest_leg * (state.norm() + nodes_.back().norm());
      if ((state - nodes_.back()).norm() <= rounding) continue;
      if (nodes_.size() > 1 && is_on_the_way(nodes_.back(), nodes_[nodes_.size() - 2], state)) nodes_.pop_back();
      nodes_.push_back(state);
    }
    nodes_.back() = states.back();
    blends_.resize(nodes_.size());
    speed_shares_.resize(nodes_.size(), 1);
    for (std::size_t corner = 1; corner + 1 < nodes_.size(); ++corner)
      blends_[corner] = min_of(leg(corner - 1).norm(), leg(corner).norm()) / 2;
    for (std::size_t index = 0; index + 1 < nodes_.size(); ++index) length_ += leg(index).norm();
  }

  [[nodiscard]] const State& from() const { return nodes_.front(); }
  [[nodiscard]] const State& to() const { return nodes_.back(); }
  [[nodiscard]] bool has_corners() const { return nodes_.size() > 2; }

  /// Halves a corner's blend, or replaces it with a stop.
  void tighten(std::size_t corner) {
    constexpr double smallest_blend = 2e-4;  // As a share of the length. A smaller one is hardly quicker than a stop.
    blends_[corner] = blends_[corner] > smallest_blend * length_ ? blends_[corner] / 2 : 0;
  }

  /// Lowers the speed on a corner's blend, unless it is already very slow.
  bool slow(std::size_t corner) {
    constexpr double factor = 0.7;  // It halves how far the lines between samples cut the curve.
    constexpr double least_share = 0.02;
    if (speed_shares_[corner] < least_share) return false;
    speed_shares_[corner] *= factor;
    return true;
  }

  [[nodiscard]] std::vector<CurvePiece<N>> pieces() const {
    const State zero = 0 * nodes_[0];
    std::vector<CurvePiece<N>> pieces;
    for (std::size_t index = 0; index + 1 < nodes_.size(); ++index) {
      const State direction = leg(index).normalized();
      const double blend = blends_[index + 1];
      if (const double straight = leg(index).norm() - blends_[index] - blend;
          straight > rounding_slack(leg(index).norm()))
        pieces.push_back(
            {{nodes_[index] + blends_[index] * direction, direction, zero, zero, straight}, 0, blend == 0});
      if (blend == 0) continue;
      const State turn = (leg(index + 1).normalized() - direction) / (2 * blend);
      pieces.push_back({{nodes_[index + 1] - blend * direction, direction, turn, zero, 2 * blend},
                        index + 1,
                        false,
                        speed_shares_[index + 1]});
    }
    return pieces;
  }

 private:
  [[nodiscard]] State leg(std::size_t index) const { return nodes_[index + 1] - nodes_[index]; }

  /// Whether a state lies on the line between two others, but for rounding.
  [[nodiscard]] static bool is_on_the_way(const State& state, const State& from, const State& to) {
    const double share = (state - from).norm() / ((state - from).norm() + (to - state).norm());
    return (from + share * (to - from) - state).norm() <= rounding_slack(from.norm() + to.norm()) / 4;
  }

  std::vector<State> nodes_;
  std::vector<double> blends_;  ///< How far before and after each node its blend reaches.
  std::vector<double> speed_shares_;
  double length_ = 0;
};

}  // namespace wend::detail
