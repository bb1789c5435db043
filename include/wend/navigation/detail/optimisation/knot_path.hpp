#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "wend/core/path.hpp"
#include "wend/navigation/detail/optimisation/leg_planner.hpp"

namespace wend::detail::routing {

/// Replaces `count` items, from `first` on, by others.
template <std::copyable T>
void splice(std::vector<T>& items, std::size_t first, std::size_t count,
            std::span<const std::type_identity_t<T>> fresh) {
  const auto at = items.begin() + static_cast<std::ptrdiff_t>(first);
  if (count == fresh.size()) std::copy(fresh.begin(), fresh.end(), at);
  else items.insert(items.erase(at, at + static_cast<std::ptrdiff_t>(count)), fresh.begin(), fresh.end());
}

/// The cost of a car's short moves in one gear, as legs are added in order. A real car cannot shunt by a few
/// centimetres with any precision, and it looks like a mistake.
class ShuntCost {
 public:
  /// If the legs do not begin at the route's start, their first move may be the end of a long one.
  ShuntCost(const RobotModel& model, bool is_from_start)
      : shortest_{shortest_share * min_of(model.min_radius, max_of(model.reach, model.min_radius / 2))},
        length_{is_from_start ? 0 : infinity} {}

  void add(const Leg& leg) {
    leg.sequence.each_move([&](const MoveSequence::Move& move) {
      if (move.travel * last_travel_ < 0) {
        cost_ += cost_of(std::exchange(length_, 0));
        has_cusp_ = true;
      }
      length_ += std::abs(move.travel);
      last_travel_ = move.travel;
    });
  }

  [[nodiscard]] double total(bool is_to_goal) const { return cost_ + (is_to_goal && has_cusp_ ? cost_of(length_) : 0); }

 private:
  static constexpr double shortest_share = 0.55;  ///< Of the body's reach, but of no more than a turning radius.
  /// For each unit of length that a move lacks. It is twice what a longer move and the way back cost.
  static constexpr double weight = 6;

  [[nodiscard]] double cost_of(double length) const { return weight * max_of(shortest_ - length, 0.0); }

  double shortest_;
  double length_;
  double last_travel_ = 0;
  double cost_ = 0;
  bool has_cusp_ = false;
};

/// The form in which a route is optimised: knots, and a leg from each to the next.
struct KnotPath {
  std::vector<Knot> knots;
  std::vector<Leg> legs;

  [[nodiscard]] bool is_blocked() const {
    return std::any_of(legs.begin(), legs.end(), [](const Leg& leg) { return leg.is_blocked; });
  }

  [[nodiscard]] bool reverses() const {
    return std::any_of(legs.begin(), legs.end(), [](const Leg& leg) { return leg.reverses(); });
  }

  /// For choosing among paths. The nearest miss counts too, since an owner judges a route by that.
  [[nodiscard]] double cost(const LegPlanner& leg_planner) const {
    constexpr double near_share = 0.3;        // Of the margin: where a miss begins to count.
    constexpr double detours_at_contact = 2;  // About a change of gear.
    const RobotModel& model = leg_planner.model();
    GearedCost sum;
    ShuntCost shunts{model, true};
    double nearness = 0;
    for (const Leg& leg : legs) {
      sum = joined(leg_planner.gears(), sum, leg.geared_cost());
      shunts.add(leg);
      nearness = std::clamp(1 - leg.estimate.least / (near_share * model.margin), nearness, 1.0);
    }
    return sum.cost + shunts.total(true) + detours_at_contact * model.detour_length() * nearness;
  }

  /// Runs the exact checker on the legs that it has not seen, and returns whether all are free.
  bool check(const LegPlanner& leg_planner) {
    for (std::size_t leg = 0; leg < legs.size(); ++leg) leg_planner.check(knots[leg], knots[leg + 1], legs[leg]);
    return !is_blocked();
  }

  [[nodiscard]] Path<Curve> path(const LegPlanner& leg_planner) const {
    std::vector<Curve> all;
    for (std::size_t leg = 0; leg < legs.size(); ++leg) {
      const std::vector<Curve> curves = leg_planner.curves(knots[leg], knots[leg + 1], legs[leg].sequence);
      all.insert(all.end(), curves.begin(), curves.end());
    }
    return Path{std::move(all)};
  }
};

/// The cheapest path through some of these knots, in order, by dynamic programming. It has the first and the last.
/// There is none if the vehicle has no curves between them.
[[nodiscard]] inline std::optional<KnotPath> cheapest_path_through(const LegPlanner& leg_planner,
                                                                   const std::vector<Knot>& knots,
                                                                   double blocked_penalty) {
  // A leg spans more knots than this only if no shorter one exists. That keeps the work linear.
  constexpr std::size_t usual_span = 3;
  struct Arrival {
    double cost = infinity;
    std::size_t from = 0;
    Leg leg{};
  };
  const auto keeps_sides = [&](std::size_t from, std::size_t to, const Leg& leg) {
    std::vector<Point> direct;
    std::vector<Point> skipped;
    leg_planner.trace(knots[from], knots[to], leg, direct);
    for (std::size_t knot = from; knot <= to; ++knot) skipped.push_back(knots[knot].pose.position());
    return leg_planner.has_same_sides(direct, skipped);
  };
  std::vector<Arrival> arrivals(knots.size());
  arrivals[0].cost = 0;
  for (std::size_t to = 1; to < knots.size(); ++to) {
    for (std::size_t back = 1; back <= to && (back <= usual_span || arrivals[to].cost == infinity); ++back) {
      const std::size_t from = to - back;
      const double before = arrivals[from].cost + leg_planner.model().knot_cost();
      const auto candidates = leg_planner.candidates(knots[from], knots[to], leg_planner.model().reverses_freely);
      const std::optional<Leg> leg =
          leg_planner.best(knots[from], candidates, arrivals[to].cost - before, blocked_penalty);
      if (leg && (back == 1 || !leg_planner.model().keeps_sides || keeps_sides(from, to, *leg)))
        arrivals[to] = {before + leg->cost() + (leg->is_blocked ? blocked_penalty : 0), from, *leg};
    }
  }
  if (arrivals.back().cost == infinity) return std::nullopt;
  KnotPath knot_path{{knots.back()}, {}};
  for (std::size_t at = knots.size() - 1; at > 0; at = arrivals[at].from) {
    knot_path.knots.push_back(knots[arrivals[at].from]);
    knot_path.legs.push_back(arrivals[at].leg);
  }
  std::reverse(knot_path.knots.begin(), knot_path.knots.end());
  std::reverse(knot_path.legs.begin(), knot_path.legs.end());
  return knot_path;
}

/// A knot at each corner of a polyline between two ends, with as wide a turn as its neighbours leave room for, up to
/// `widest`.
[[nodiscard]] inline std::vector<Knot> knots_along(const RobotModel& model, const Knot& start,
                                                   const std::vector<Point>& line, const Knot& goal, double widest) {
  // The share of a segment that the turn at one end may take. Under a half, so that a straight is left between two
  // turns.
  constexpr double share_of_segment = 0.4;
  std::vector<Knot> knots{start};
  for (std::size_t corner = 1; corner + 1 < line.size(); ++corner) {
    const Point in = line[corner] - line[corner - 1];
    const Point out = line[corner + 1] - line[corner];
    const double turn = wrap_angle(angle_of(out) - angle_of(in));
    const double fitting = share_of_segment * min_of(in.norm(), out.norm()) / (std::tan(std::abs(turn) / 2) + 1e-9);
    knots.push_back(
        {pose_at(line[corner], wrap_angle(angle_of(in) + turn / 2)), model.usable_radius(min_of(fitting, widest))});
  }
  knots.push_back(goal);
  return knots;
}

/// The knots for a continuous-curvature route that follows one of arcs and straights: in the middle of each straight
/// between two turns, and at each inflection.
[[nodiscard]] inline std::vector<Knot> knots_between_turns(const Knot& start, const Path<Curve>& path,
                                                           const Knot& goal) {
  std::vector<Knot> knots{start};
  std::optional<Piece> turn;
  double turn_ended = 0;
  double done = 0;
  for (const Curve& curve : path.motions()) {
    for (const Piece& piece : curve.pieces()) {
      const double begins = std::exchange(done, done + piece.distance);
      if (piece.curvature == 0) continue;
      if (turn && (begins > turn_ended || (turn->gear == piece.gear && turn->curvature * piece.curvature < 0)))
        knots.push_back({path.at((turn_ended + begins) / 2), start.radius});
      turn = piece;
      turn_ended = done;
    }
  }
  knots.push_back(goal);
  return knots;
}

}  // namespace wend::detail::routing
