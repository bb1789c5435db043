#pragma once

#include "wend/kinodynamic/detail/part_queries.hpp"

namespace wend::detail {

/// The closest approach of a part to the obstacles, along a straight line between two states.
template <int N, MeasuredPart<Vector<N>> Part>
class ClosestApproach {
 public:
  struct Sample {
    double share;  ///< Of the line.
    double clearance;
  };

  /// Clearances are capped at `reach`.
  ClosestApproach(const Part& part, const Vector<N>& from, const Vector<N>& change, double reach)
      : part_{&part},
        from_{from},
        change_{change},
        reach_{reach},
        travel_{travel_of(part, from, Vector<N>{from + change})} {}

  /// The least clearance, given those at the ends. It is 0 if the line cannot be shown to be free.
  [[nodiscard]] Sample find(double first, double last) {
    best_ = first < last ? Sample{0, first} : Sample{1, last};
    if (!(first > 0 && last > 0 && search({0, first}, {1, last}, 0))) return {0, 0};
    constexpr int refinements = 3;  // They place it to an eighth of the spacing, so that its normal is about right.
    for (int round = 0; round < refinements && best_.share > 0 && best_.share < 1; ++round) {
      spacing_ /= 2;
      const double centre = best_.share;
      for (const double share : {centre - spacing_, centre + spacing_}) {
        if (const Sample other = at(share); other.clearance < best_.clearance) best_ = other;
      }
    }
    return best_;
  }

  /// Whether the line is free, which is quicker to find.
  [[nodiscard]] bool is_free(double first, double last) {
    best_ = {0, 0};
    return first > 0 && last > 0 && search({0, first}, {1, last}, 0);
  }

 private:
  [[nodiscard]] Sample at(double share) const {
    return {share, clearance_of(*part_, Vector<N>{from_ + share * change_}, reach_)};
  }

  /// Branch and bound. It ends where the clearance is sure to be above half of the least so far.
  bool search(const Sample& a, const Sample& b, int depth) {
    constexpr int most_halvings = 10;   // A line that needs more grazes an obstacle.
    constexpr int enough_halvings = 4;  // After them, it only proves that the line is free.
    const double bound = (a.clearance + b.clearance - (b.share - a.share) * travel_) / 2;
    if (bound > (depth < enough_halvings ? best_.clearance / 2 : 0)) return true;
    const Sample middle = at((a.share + b.share) / 2);
    if (!(middle.clearance > 0) || depth == most_halvings) return false;
    if (middle.clearance < best_.clearance) {
      best_ = middle;
      spacing_ = middle.share - a.share;
    }
    return search(a, middle, depth + 1) && search(middle, b, depth + 1);
  }

  const Part* part_;
  Vector<N> from_;
  Vector<N> change_;
  double reach_;
  double travel_;
  Sample best_{};
  double spacing_ = 0;  ///< Between the best sample and its neighbours.
};

}  // namespace wend::detail
