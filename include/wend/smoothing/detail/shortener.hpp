#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/domain.hpp"
#include "wend/core/path.hpp"
#include "wend/objectives/cost_sum.hpp"
#include "wend/objectives/driving.hpp"
#include "wend/steering/detail/motion_splitter.hpp"
#include "wend/steering/straight.hpp"

namespace wend::detail {

/// The domain's objective, plus the prices for reversing and for changes of gear that a caller's options give.
template <PlanningDomain D>
[[nodiscard]] auto objective_with_gears(const D& domain, double gear_change_penalty, double reverse_factor) {
  [[maybe_unused]] const Driving gears{
      {reverse_factor, require_non_negative("gear_change_penalty", gear_change_penalty)}};
  if constexpr (PiecewiseMotion<typename D::Motion>)
    return CostSum<ObjectiveOf<D>, Driving>{objective_of(domain), gears};
  else return ObjectiveOf<D>{objective_of(domain)};
}

template <typename D>
concept StraightDomain = PlanningDomain<D> && std::same_as<decltype(D::steering), Straight>;

/// Which steps `pull_taut` takes. See `ShortcutOptions` for their meaning.
struct TighteningOptions {
  bool cuts_corners = true;
  bool straightens = false;
  double least_gain = 1e-6;
};

/// Deterministic path shortcutting. No step raises the cost, and every new motion is checked by the domain.
template <PlanningDomain D, Objective<typename D::Motion> Cost>
class Shortener {
 public:
  using Motion = typename D::Motion;

  Shortener(const D& domain, const Cost& objective, BudgetMeter& meter)
      : domain_{&domain}, objective_{objective}, meter_{&meter}, splitter_{domain} {}

  /// Drops each node whose neighbours can be joined directly, until none can be dropped.
  [[nodiscard]] std::vector<Motion> drop_nodes(const std::vector<Motion>& motions) {
    std::vector<Motion> kept;
    // A motion is checked whole each time it grows. So one that has absorbed many others takes on a quarter as many
    // again in one batch, which keeps the work in proportion to the path's length.
    constexpr std::size_t absorbed_per_batch = 4;
    std::size_t absorbed = 0;
    std::size_t largest_batch = 1;
    for (std::span<const Motion> rest{motions}; !rest.empty();) {
      const std::size_t batch =
          max_of<std::size_t>(min_of(absorbed / absorbed_per_batch, largest_batch, rest.size()), 1);
      const std::span<const Motion> after = rest.subspan(batch);
      for (const Motion& motion : rest.first(batch)) kept.push_back(motion);
      const bool merged = merge_last(kept, batch + 1, after);
      largest_batch = merged ? 2 * batch : batch / 2;
      if (!merged && batch > 1) {
        drop_last(kept, batch);
        continue;
      }
      absorbed = merged ? absorbed + batch : 0;
      rest = rest.subspan(batch);
      for (bool more = merged; more;) more = merge_last(kept, 2, after);
    }
    return kept;
  }

  /// Straightens corners, cuts them and drops nodes in turn, until a round gains almost nothing.
  [[nodiscard]] std::vector<Motion> pull_taut(std::vector<Motion> motions, const TighteningOptions& options = {}) {
    constexpr int max_rounds = 64;           // Bounds the time where every round gains a little.
    constexpr double min_round_gain = 1e-4;  // As a share of the cost. A round that gains less is the last.
    for (int round = 0; round < max_rounds; ++round) {
      const double before = cost(motions);
      if constexpr (StraightDomain<D>) {
        for (std::size_t corner = 1; options.straightens && corner < motions.size(); ++corner)
          straighten(motions[corner - 1], motions[corner], options.least_gain * before);
      }
      if (options.cuts_corners) motions = cut_corners(motions, options.least_gain * before);
      motions = drop_nodes(motions);
      if (cost(motions) >= before * (1 - max_of(min_round_gain, options.least_gain))) break;
    }
    return motions;
  }

 private:
  static void drop_last(std::vector<Motion>& motions, std::size_t count) {
    for (; count > 0; --count) motions.pop_back();
  }

  /// The cost of some motions, including the changes of gear into and out of them. A turn in place is in no gear, so
  /// the gear that counts may be several motions away.
  [[nodiscard]] double cost(std::span<const Motion> motions, std::span<const Motion> before = {},
                            std::span<const Motion> after = {}) const {
    GearedCost in;
    GearedCost out;
    if (gear_change_penalty(objective_) > 0) {
      for (std::size_t index = before.size(); index > 0 && in.last_gear == 0; --index)
        in.last_gear = gears_of(objective_, before[index - 1]).last_gear;
      for (std::size_t index = 0; index < after.size() && out.first_gear == 0; ++index)
        out.first_gear = gears_of(objective_, after[index]).first_gear;
    }
    return joined(objective_, joined(objective_, in, price_of(objective_, motions)), out).cost;
  }

  /// Replaces the last `count` motions by one, if that is free and costs no more.
  bool merge_last(std::vector<Motion>& motions, std::size_t count, std::span<const Motion> after) {
    if (motions.size() < count || !meter_->allows(0)) return false;
    const std::size_t first = motions.size() - count;
    const std::span<const Motion> before{motions.data(), first};
    constexpr double rounding = 1e-12;  // As a share of the cost, so that the nodes of a straight line are dropped.
    const double allowed = cost({&motions[first], count}, before, after) * (1 + rounding);
    const Motion direct = domain_->connect(motions[first].from(), motions.back().to());
    if (cost({&direct, 1}, before, after) > allowed || !domain_->is_free(direct)) return false;
    drop_last(motions, count);
    motions.push_back(direct);
    return true;
  }

  /// A partial shortcut: it moves one coordinate of a corner at a time to where it would be without the corner. The
  /// last coordinates come first, because the last joints of an arm move it the least.
  void straighten(Motion& in, Motion& out, double least_gain)
    requires StraightDomain<D>
  {
    double whole = cost_of_motion(objective_, in) + cost_of_motion(objective_, out);
    for (auto axis = in.to().size() - 1; axis >= 0 && whole > least_gain; --axis) {
      typename D::State corner = in.to();
      corner[axis] = std::lerp(in.from()[axis], out.to()[axis], in.length() / (in.length() + out.length()));
      const Motion new_in = domain_->connect(in.from(), corner);
      const Motion new_out = domain_->connect(corner, out.to());
      const double moved = cost_of_motion(objective_, new_in) + cost_of_motion(objective_, new_out);
      if (moved >= whole - least_gain || !meter_->allows(0) || !domain_->is_free(new_out) || !domain_->is_free(new_in))
        continue;
      in = new_in;
      out = new_out;
      whole = moved;
    }
  }

  /// Makes the widest free cut across each corner, from inside the motion before it to inside the motion after it.
  [[nodiscard]] std::vector<Motion> cut_corners(const std::vector<Motion>& motions, double least_gain) {
    // The shares of both motions that a cut replaces. It is halved from the first to the second until it is free.
    constexpr double widest_cut = 0.75;
    constexpr double narrowest_cut = 1e-3;
    std::vector<Motion> result{motions.front()};
    for (std::size_t index = 1; index < motions.size(); ++index) {
      const std::array<Motion, 2> corner{result.back(), motions[index]};
      const auto& [in, out] = corner;
      result.push_back(out);
      const std::span<const Motion> before{result.data(), result.size() - 2};
      const std::span<const Motion> after = std::span{motions}.subspan(index + 1);
      const double whole = cost(corner, before, after);
      for (double share = widest_cut; share > narrowest_cut && meter_->allows(0); share /= 2) {
        const Motion head = splitter_.head(in, (1 - share) * in.length());
        const Motion tail = splitter_.tail(out, (1 - share) * out.length());
        const std::array<Motion, 3> cut{head, domain_->connect(head.to(), tail.from()), tail};
        const bool gains = cost(cut, before, after) < whole - least_gain;
        // Between straight lines, a narrower cut would gain even less.
        if (!gains && StraightDomain<D> && is_length(objective_)) break;
        if (!gains || !domain_->is_free(cut[1])) continue;
        if (!splitter_.only_slices() && !(domain_->is_free(head) && domain_->is_free(tail))) continue;
        drop_last(result, 2);
        for (const Motion& motion : cut) result.push_back(motion);
        break;
      }
    }
    return result;
  }

  const D* domain_;
  Cost objective_;
  BudgetMeter* meter_;
  MotionSplitter<D> splitter_;
};

}  // namespace wend::detail
