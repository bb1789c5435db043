#pragma once

#include <cstddef>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/navigation/detail/optimisation/knot_path_editor.hpp"
#include "wend/navigation/detail/optimisation/knot_turn.hpp"

namespace wend::detail::routing {

/// Lowers what a chain costs, by a pattern search on each knot in turn (Hooke and Jeeves, 1961). It drops the knots
/// that do not earn their price, and adds some where a leg stays crowded. That also pushes a blocked leg free, if it
/// can.
class Polisher {
 public:
  Polisher(const LegMaker& maker, Chain& chain, BudgetMeter& meter, double blocked_price)
      : appraiser_{maker.appraiser()},
        build_{maker.build()},
        chain_{chain},
        editor_{maker, chain, blocked_price},
        meter_{meter} {}

  void run() {
    steps_.assign(chain_.knots.size(), first_step());
    for (int round = 0; round < 12 && !meter_.interrupted(); ++round) {
      bool changed = false;
      for (std::size_t knot = 0; knot < chain_.knots.size(); ++knot) changed = improve(knot) || changed;
      if (changed) continue;
      for (std::size_t leg = 0; leg < chain_.legs.size() && !meter_.interrupted(); ++leg) {
        if (!relieve(leg)) continue;
        changed = true;
        leg += 2;
      }
      if (!changed) break;
    }
    for (int round = 0; round < 4; ++round) {
      for (std::size_t knot = 1; !is_end(knot); ++knot) {
        if (const Bend bend{chain_, knot}; bend.wiggles()) editor_.replace(knot, 1, {bend.aligned()}, -0.1);
      }
    }
  }

 private:
  /// In knots' prices: less is not worth a change.
  static constexpr double least_gain = 0.01;

  [[nodiscard]] bool is_end(std::size_t knot) const { return knot == 0 || knot + 1 == chain_.knots.size(); }
  [[nodiscard]] double cost_around(std::size_t knot) const {
    return chain_.legs[knot - 1].cost() + chain_.legs[knot].cost();
  }
  [[nodiscard]] double first_step() const { return build_.easy / 4; }

  /// A small share of the room that is left.
  [[nodiscard]] double last_step(std::size_t knot) const {
    const double room = min_of(chain_.legs[knot - 1].appraisal.least, chain_.legs[knot].appraisal.least, build_.margin);
    return max_of(0.07 * std::abs(room), build_.easy / 512);
  }

  /// Whether enough changed to be worth another look at the neighbours.
  bool improve(std::size_t knot) {
    const double step = std::exchange(steps_[knot], 0);
    if (step == 0 || meter_.interrupted()) return false;
    if (is_end(knot)) return resize_end(knot);
    if (reshape(knot, 1, {}, 0)) return true;
    const double before = cost_around(knot);
    const Point place = chain_.knots[knot].pose.position();
    descend(knot, step);
    if (before - cost_around(knot) < 0.4 * build_.knot_price()) return false;
    const double moved = (chain_.knots[knot].pose.position() - place).norm();
    const double next = min_of(max_of(moved / 2, 2 * last_step(knot)), first_step());
    for (const std::size_t beside : {knot - 1, knot, knot + 1}) steps_[beside] = max_of(steps_[beside], next);
    return true;
  }

  void descend(std::size_t knot, double step) {
    for (; step >= last_step(knot); step *= 0.3) {
      for (const Nudge nudge : {Nudge::across, Nudge::along_in, Nudge::along_out, Nudge::radius, Nudge::heading}) {
        if (!pursue(knot, nudge, step)) pursue(knot, nudge, -step);
      }
    }
  }

  /// Repeats a nudge, ever larger, while it gains.
  bool pursue(std::size_t knot, Nudge nudge, double step) {
    int gains = 0;
    for (; gains < 8; ++gains, step *= 1.5) {
      const std::optional<Knot> nudged = Bend{chain_, knot}.nudged(nudge, step, build_);
      if (!nudged || !editor_.replace(knot, 1, {*nudged}, least_gain)) break;
    }
    return gains > 0;
  }

  bool resize_end(std::size_t end) {
    bool changed = false;
    for (const double radius : {build_.tightest, (build_.tightest + build_.easy) / 2, build_.easy}) {
      const Knot& knot = chain_.knots[end];
      if (!knot.any_heading && knot.radius != radius)
        changed = editor_.replace(end, 1, {{knot.pose, radius}}, least_gain) || changed;
    }
    return changed;
  }

  /// A change of the number of knots, which unsettles those around it.
  bool reshape(std::size_t index, std::size_t count, std::initializer_list<Knot> added, double gain) {
    if (!editor_.replace(index, count, added, gain)) return false;
    splice(steps_, index - 1, count + 2, std::vector(added.size() + 2, first_step()));
    return true;
  }

  /// Tries, once, to add knots where a crowded leg is tightest.
  bool relieve(std::size_t index) {
    Leg& leg = chain_.legs[index];
    const bool is_crowded = leg.is_blocked || leg.appraisal.extra >= 2 * build_.knot_price();
    if (std::exchange(leg.was_relieved, true) || !is_crowded) return false;
    const Pose tightest = leg.appraisal.tightest;
    const bool is_squeezed = !build_.is_round() && leg.appraisal.least < 0.7 * build_.margin && !leg.reverses();
    return (is_squeezed && line_up(index, best_line_near(tightest))) || swerve(index, tightest);
  }

  [[nodiscard]] static Pose aside(const Pose& pose, double left) {
    return pose_at(pose.position() + left * direction(pose.heading + pi / 2), wrap_angle(pose.heading));
  }

  bool swerve(std::size_t leg, const Pose& pose) {
    const double step = first_step();
    const double side =
        appraiser_.clearance(aside(pose, step / 4)) > appraiser_.clearance(aside(pose, -step / 4)) ? 1 : -1;
    const auto helps = [&](double shift) { return reshape(leg + 1, 0, {{aside(pose, side * shift), build_.easy}}, 0); };
    return helps(step) || helps(step / 3) || helps(step / 10);
  }

  /// Goes straight through a narrow place, and turns before and after it. No one knot can do that by moving, so this
  /// may lose a little at first.
  bool line_up(std::size_t leg, const Pose& middle) {
    const auto helps = [&](double half) {
      const auto is_in_the_way = [&](std::size_t knot) {
        return !is_end(knot) &&
               (chain_.knots[knot].pose.position() - middle.position()).norm() < half + build_.easy / 2;
      };
      std::size_t first = leg + 1;
      std::size_t after = leg + 1;
      while (is_in_the_way(first - 1)) --first;
      while (is_in_the_way(after)) ++after;
      const double radius = (build_.tightest + build_.easy) / 2;
      return reshape(first, after - first, {{advance(middle, -half, 0), radius}, {advance(middle, half, 0), radius}},
                     -2);
    };
    return helps(build_.reach) || helps(2 * build_.reach);
  }

  /// The pose nearby through which a short straight is least crowded.
  [[nodiscard]] Pose best_line_near(Pose best) const {
    const auto cost = [&](const Pose& middle) {
      return appraiser_.cost(Curve{Piece{advance(middle, -1.5 * build_.reach, 0), 3 * build_.reach}});
    };
    double least = cost(best);
    for (double step = build_.half_width / 2; step > build_.half_width / 200;) {
      const Pose from = best;
      for (const Pose& other : {aside(from, step), aside(from, -step), advance(from, 0, step / build_.reach),
                                advance(from, 0, -step / build_.reach)}) {
        if (const double own = cost(other); own < least) std::tie(least, best) = std::pair{own, other};
      }
      step *= best == from ? 0.4 : 0.9;
    }
    return best;
  }

  const Appraiser& appraiser_;
  const Build& build_;
  Chain& chain_;
  ChainEditor editor_;
  BudgetMeter& meter_;
  std::vector<double> steps_;  ///< For each knot, the step to go on with; 0 once it is settled.
};

}  // namespace wend::detail::routing
