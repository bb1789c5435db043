#pragma once

#include <algorithm>
#include <utility>

#include "wend/core/objective.hpp"
#include "wend/worlds/cost_map.hpp"

namespace wend {

/// An objective from a cost map: a unit of length costs 1 + `scale` x the value of the cell that the reference point is
/// in. A straight motion is integrated exactly, and an arc along chords of a quarter of a cell. The map must outlive
/// it.
class CellCosts {
 public:
  /// With a scale of 0, the costs do not count.
  explicit CellCosts(const CostMap& map, double scale = 1) : map_{&map}, scale_{scale} {
    detail::require(scale >= 0 && scale <= 1e12, "cost_scale", scale, "between 0 and 1e12");
  }
  explicit CellCosts(const CostMap&&, double = 1) = delete;

  /// The map passed to the constructor.
  [[nodiscard]] const CostMap& map() const { return *map_; }

  /// What a unit of length costs at a point.
  [[nodiscard]] double weight_at(const Point& point) const { return 1 + scale_ * map_->value_at(point); }

  /// The most that a unit of length costs anywhere.
  [[nodiscard]] double highest_weight() const { return 1 + scale_ * map_->highest(); }

  /// The integral of the weight along a motion.
  template <PlanarMotion M>
  [[nodiscard]] double cost(const M& motion) const {
    if constexpr (PiecewiseMotion<M>) {
      double sum = 0;
      for (const auto& piece : motion.pieces()) sum += cost(piece);
      return sum;
    } else {
      return motion.length() * (1 + scale_ * mean(motion));
    }
  }

 private:
  template <PlanarMotion M>
  [[nodiscard]] double mean(const M& motion) const {
    const double length = motion.length();
    Point from = detail::position_of(motion.from());
    const Point to = detail::position_of(motion.to());
    if ((to - from).norm() >= length * (1 - 1e-12)) return map_->mean_along({from, to});
    constexpr double chords_in_cell = 4;
    constexpr double most_chords = 1e6;  // Bounds the time for an arc that is far longer than the map.
    const auto chords =
        static_cast<int>(std::clamp(chords_in_cell * length / map_->frame().resolution() + 1, 2.0, most_chords));
    double sum = 0;
    for (int chord = 1; chord <= chords; ++chord) {
      const Point next = detail::position_of(motion.at(length * chord / chords));
      sum += map_->mean_along({std::exchange(from, next), next});
    }
    return sum / chords;
  }

  const CostMap* map_;
  double scale_;
};

}  // namespace wend
