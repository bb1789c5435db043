#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "wend/core/detail/meter.hpp"
#include "wend/core/domain.hpp"
#include "wend/core/path.hpp"

namespace wend::detail {

/// Adds up what driving costs: length, with reversing and changes of gear weighed.
struct DrivingCost {
  double gear_change_penalty = 0;
  double reverse_factor = 1;
  double total = 0;
  int gear = 0;  ///< Of the last move: 1, -1, or 0 before the first.

  void add_move(double length, int new_gear) {
    total += length * (new_gear < 0 ? reverse_factor : 1) + (new_gear * gear < 0 ? gear_change_penalty : 0);
    gear = new_gear;
  }

  template <Motion M>
  DrivingCost& add(const M& motion) {
    if constexpr (PiecewiseMotion<M>) {
      if (gear_change_penalty > 0 || reverse_factor != 1) {
        for (const auto& piece : motion.pieces()) add_move(piece.length(), static_cast<int>(piece.gear));
        return *this;
      }
    }
    total += motion.length();
    return *this;
  }
};

inline DrivingCost require_driving_cost(double gear_change_penalty, double reverse_factor) {
  require(reverse_factor >= 1 && reverse_factor < infinity, "reverse_factor", reverse_factor, "at least 1");
  return {require_non_negative("gear_change_penalty", gear_change_penalty), reverse_factor};
}

template <PlanningDomain D>
class Shortener {
 public:
  using Motion = typename D::Motion;

  Shortener(const D& domain, const DrivingCost& weights, Meter& meter)
      : domain_{&domain}, weights_{weights}, meter_{&meter} {}

  /// Drops each node whose neighbours see each other, until none can be dropped.
  [[nodiscard]] std::vector<Motion> drop_nodes(std::vector<Motion> motions) {
    std::vector<Motion> kept;
    for (std::size_t index = 0; index < motions.size(); ++index) {
      kept.push_back(motions[index]);
      while (kept.size() >= 2 && meter_->allows(0)) {
        const std::size_t first = kept.size() - 2;
        const Motion direct = domain_->connect(kept[first].from(), kept.back().to());
        const Motion* const before = first > 0 ? &kept[first - 1] : nullptr;
        const Motion* const after = index + 1 < motions.size() ? &motions[index + 1] : nullptr;
        // Rounding must not keep the nodes of a straight line.
        if (cost({&direct, 1}, before, after) > cost({&kept[first], 2}, before, after) * (1 + 1e-12) ||
            !domain_->is_free(direct))
          break;
        kept.pop_back();
        kept.back() = direct;
      }
    }
    return kept;
  }

  /// Cuts corners and drops nodes in turn, until that gains next to nothing.
  [[nodiscard]] std::vector<Motion> pull_taut(std::vector<Motion> motions) {
    for (int round = 0; round < 64; ++round) {
      const double before = cost(motions);
      motions = drop_nodes(cut_corners(motions, 1e-6 * before));
      if (cost(motions) >= before * (1 - 1e-4)) break;
    }
    return motions;
  }

 private:
  /// With the changes of gear into and out of the motions, and the cost of those beside them.
  [[nodiscard]] double cost(std::span<const Motion> motions, const Motion* before = nullptr,
                            const Motion* after = nullptr) const {
    DrivingCost sum = weights_;
    const bool context = weights_.gear_change_penalty > 0;
    if (context && before != nullptr) sum.add(*before);
    for (const Motion& motion : motions) sum.add(motion);
    if (context && after != nullptr) sum.add(*after);
    return sum.total;
  }

  /// At each joint, the widest free cut from inside the motion before it to inside the one after.
  [[nodiscard]] std::vector<Motion> cut_corners(const std::vector<Motion>& motions, double least_gain) {
    std::vector<Motion> result{motions.front()};
    for (std::size_t index = 1; index < motions.size(); ++index) {
      const std::array<Motion, 2> corner{result.back(), motions[index]};
      const auto& [in, out] = corner;
      result.push_back(out);
      for (double share = 0.75; share > 1e-3 && meter_->allows(0); share /= 2) {
        const Motion head = in.slice(0, (1 - share) * in.length());
        const Motion tail = out.slice(share * out.length(), out.length());
        const std::array<Motion, 3> cut{head, domain_->connect(head.to(), tail.from()), tail};
        if (cost(cut) >= cost(corner) - least_gain || !domain_->is_free(cut[1])) continue;
        result.pop_back();
        result.pop_back();
        result.insert(result.end(), cut.begin(), cut.end());
        break;
      }
    }
    return result;
  }

  const D* domain_;
  DrivingCost weights_;
  Meter* meter_;
};

}  // namespace wend::detail
