#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "wend/navigation/detail/optimisation/pattern_search.hpp"

namespace wend::detail::routing {

/// Looks for a better manoeuvre at an end of a car's path. The guide ignores headings, and the pattern search never
/// changes which way a car turns or where it changes gear, so neither finds a two-point turn, say.
///
/// It tries each of a fan of moves out of the end, with one leg from there to a knot of the path. The best few are then
/// optimised.
class ManoeuvreSearch {
 public:
  enum class End : std::uint8_t { start, goal };

  ManoeuvreSearch(const LegPlanner& leg_planner, KnotPath& knot_path, End end, BudgetMeter& meter)
      : leg_planner_{leg_planner},
        model_{leg_planner.model()},
        knot_path_{knot_path},
        is_start_{end == End::start},
        meter_{meter} {}

  /// What it puts in has passed the exact checker.
  void run() {
    const std::vector<std::size_t> depths = depths_to_try();
    if (knot_at(0).any_heading || is_plain(part_of(knot_path_, depths.back()))) return;
    const double bound = value_of(knot_path_);
    for (const Gear gear : {Gear::forward, Gear::reverse}) {
      for (const int side : {1, 0, -1}) fan_out(gear, side, depths, bound);
    }
    std::sort(proposals_.begin(), proposals_.end(),
              [](const Proposal& a, const Proposal& b) { return a.value < b.value; });

    std::optional<KnotPath> best;
    double least = bound - model_.knot_cost();
    for (std::size_t rank = 0; rank < min_of(proposals_.size(), most_optimised) && !meter_.interrupted(); ++rank) {
      KnotPath& part = proposals_[rank].part;
      PatternSearch{leg_planner_, part, meter_, 0}.run();
      if (!part.check(leg_planner_)) continue;
      KnotPath whole = with(part, proposals_[rank].depth);
      if (const double value = value_of(whole); value < least)
        std::tie(least, best) = std::pair{value, std::move(whole)};
    }
    if (best) knot_path_ = std::move(*best);
  }

 private:
  static constexpr std::size_t most_optimised = 2;
  /// In detour lengths: about what optimising a proposal can save.
  static constexpr double optimism = 0.4;
  /// In turning radii: the lengths of the moves of the fan.
  static constexpr std::array lengths{0.3, 0.6, 0.9, 1.25, 1.6, 2.2, 3.0};

  /// Another way from the end to the knot that is `depth` legs from it.
  struct Proposal {
    KnotPath part;
    std::size_t depth;
    double value;
  };

  [[nodiscard]] const Knot& knot_at(std::size_t depth) const {
    return knot_path_.knots[is_start_ ? depth : knot_path_.legs.size() - depth];
  }

  /// The next knot, and the first that lie beyond half the horizon and beyond all of it.
  [[nodiscard]] std::vector<std::size_t> depths_to_try() const {
    std::vector<std::size_t> depths{1};
    std::size_t depth = 1;
    for (const double share : {0.5, 1.0}) {
      while (depth < knot_path_.legs.size() &&
             (knot_at(depth).pose.position() - knot_at(0).pose.position()).norm() < share * model_.horizon())
        ++depth;
      if (depth > depths.back()) depths.push_back(depth);
    }
    return depths;
  }

  [[nodiscard]] KnotPath part_of(const KnotPath& whole, std::size_t depth) const {
    const auto first = static_cast<std::ptrdiff_t>(is_start_ ? 0 : whole.legs.size() - depth);
    const auto after = first + static_cast<std::ptrdiff_t>(depth);
    return {{whole.knots.begin() + first, whole.knots.begin() + after + 1},
            {whole.legs.begin() + first, whole.legs.begin() + after}};
  }

  [[nodiscard]] KnotPath with(const KnotPath& part, std::size_t depth) const {
    KnotPath whole = knot_path_;
    const std::size_t first = is_start_ ? 0 : whole.legs.size() - depth;
    splice(whole.knots, first, depth + 1, part.knots);
    splice(whole.legs, first, depth, part.legs);
    return whole;
  }

  /// Whether a part goes forwards, with room and with no loop. No manoeuvre beats that.
  [[nodiscard]] bool is_plain(const KnotPath& part) const {
    constexpr double roomy_share = 0.5;  // Of the margin.
    constexpr double most_detours = 3;   // A change of gear and the turns about it cost more.
    const double distance = (part.knots.back().pose.position() - part.knots.front().pose.position()).norm();
    const auto is_roomy = [&](const Leg& leg) {
      return !leg.is_blocked && leg.estimate.least > roomy_share * model_.margin;
    };
    return !part.reverses() && std::all_of(part.legs.begin(), part.legs.end(), is_roomy) &&
           part.cost(leg_planner_) < distance + most_detours * model_.detour_length();
  }

  /// Any free leg is better than a blocked one.
  [[nodiscard]] double value_of(const KnotPath& knot_path) const {
    constexpr double detours_if_blocked = 10;
    const auto blocked =
        std::count_if(knot_path.legs.begin(), knot_path.legs.end(), [](const Leg& leg) { return leg.is_blocked; });
    return knot_path.cost(leg_planner_) + static_cast<double>(blocked) * detours_if_blocked * model_.detour_length();
  }

  /// A move out of the end at full lock or straight, as the car drives it.
  [[nodiscard]] Curve move_of(Gear gear, int side, double length) const {
    const Gear outwards = is_start_ == (gear == Gear::forward) ? Gear::forward : Gear::reverse;
    const Piece arc{knot_at(0).pose, length, side / model_.kinematics.min_useful_radius(), outwards};
    Curve move{arc};
    if (side != 0 && model_.kinematics.has_curvature_rate_limit()) {
      const CurvatureRateLimit rate_limit = model_.kinematics.rate_limit();
      Piece ramp = rate_limit.ramp({arc.start, 0, 0, outwards}, arc.curvature);
      ramp.distance = min_of(ramp.distance, length);
      const std::array curves{Curve{ramp}, Curve{Piece{ramp.to(), length - ramp.distance, arc.curvature, outwards}}};
      move = rate_limit.extended_to_straight(rate_limit.joined(curves));
    }
    return is_start_ ? move : move.reversed();
  }

  /// Proposes the best of the moves of one kind.
  void fan_out(Gear gear, int side, const std::vector<std::size_t>& depths, double bound) {
    Proposal best{{}, 0, bound + optimism * model_.detour_length()};
    for (const double radii : lengths) {
      const Curve move = move_of(gear, side, radii * model_.min_radius);
      if (!model_.kinematics.can_drive(move)) return;
      const Knot turn{is_start_ ? move.to() : move.from(), model_.min_radius};
      const Leg first = leg_planner_.leg_of({move.from()}, MoveSequence::of(move));
      if (first.is_blocked) break;
      for (const std::size_t depth : depths) {
        const Knot& from = is_start_ ? turn : knot_at(depth);
        const Knot& to = is_start_ ? knot_at(depth) : turn;
        const double others = bound - value_of(part_of(knot_path_, depth)) - model_.driving.gear_change_penalty;
        const std::optional<Leg> second =
            leg_planner_.best(from, leg_planner_.candidates(from, to, model_.reverses_freely),
                              best.value - others - first.cost(), infinity);
        if (!second) continue;
        KnotPath part = is_start_ ? KnotPath{{knot_at(0), turn, to}, {first, *second}}
                                  : KnotPath{{from, turn, knot_at(0)}, {*second, first}};
        if (const double value = value_of(with(part, depth)); value < best.value)
          best = {std::move(part), depth, value};
      }
    }
    if (best.depth > 0) proposals_.push_back(std::move(best));
  }

  const LegPlanner& leg_planner_;
  const RobotModel& model_;
  KnotPath& knot_path_;
  bool is_start_;
  BudgetMeter& meter_;
  std::vector<Proposal> proposals_;
};

}  // namespace wend::detail::routing
