#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "wend/core/path.hpp"
#include "wend/navigation/detail/cost/approximate_cost.hpp"
#include "wend/navigation/detail/optimisation/move_sequence.hpp"
#include "wend/navigation/detail/optimisation/smooth_candidates.hpp"
#include "wend/navigation/robot_checker.hpp"
#include "wend/steering/reeds_shepp.hpp"

namespace wend::detail::routing {

/// The part of a route between two neighbouring knots, with its cost.
struct Leg {
  MoveSequence sequence{};
  GearedCost driving{infinity};  ///< Its cost without obstacles or map costs: a lower bound.
  CostEstimate estimate{};
  bool is_blocked = false;
  bool is_checked = false;   ///< Whether `is_blocked` comes from the exact checker, and not from the estimate.
  bool was_refined = false;  ///< Whether adding knots to it has been tried.

  [[nodiscard]] double cost() const { return driving.cost + estimate.extra; }

  [[nodiscard]] GearedCost geared_cost() const { return {cost(), driving.first_gear, driving.last_gear}; }

  [[nodiscard]] bool reverses() const {
    bool any = false;
    sequence.each_move([&](const MoveSequence::Move& move) { any = any || move.travel < 0; });
    return any;
  }
};

/// The local planner of path optimisation: it proposes legs between knots, costs them, and checks them.
class LegPlanner {
 public:
  /// The few best ways between two knots, in order of their cost without obstacles.
  struct Candidates {
    static constexpr std::size_t capacity = 4;  ///< One for each pair of turning directions.

    std::array<std::pair<MoveSequence, GearedCost>, capacity> sorted;
    std::size_t size = 0;

    [[nodiscard]] double least() const { return size == 0 ? infinity : sorted[0].second.cost; }
  };

  LegPlanner(const NearestWallField& field, const RobotModel& model, const MapCosts& costs, const RobotChecker& checker)
      : model_{model},
        source_{field.source()},
        approximate_cost_{field, model, model.hull, costs},
        checker_{checker},
        gears_{model.driving},
        driving_{
            {model.shaping_reverse_factor(), model.driving.gear_change_penalty, turn_cost * model.preferred_radius}} {
    if (model.kinematics.has_curvature_rate_limit()) smooth_candidates_.emplace(model.kinematics);
  }

  [[nodiscard]] const RobotModel& model() const { return model_; }
  [[nodiscard]] const ApproximateCost& approximate_cost() const { return approximate_cost_; }
  [[nodiscard]] const Driving& gears() const { return gears_; }

  [[nodiscard]] Candidates candidates(const Knot& from, const Knot& to, bool may_reverse) const {
    Candidates candidates;
    if (smooth_candidates_) {
      smooth_candidates_->offer(from.pose, to, may_reverse,
                                [&](const Curve& curve) { add(MoveSequence::of(curve), candidates); });
      return candidates;
    }
    add_tangents(from, to, TangentGears::forwards, candidates);
    // Reversing, or a car's three-arc curves, can help only if the forward tangents go a long way round.
    const bool is_direct = candidates.least() <
                           (to.pose.position() - from.pose.position()).norm() + direct_excess * model_.preferred_radius;
    if (is_direct) return candidates;
    if (may_reverse) add_tangents(from, to, TangentGears::backwards, candidates);
    if (may_reverse && from.radius + to.radius > 0) add_tangents(from, to, TangentGears::mixed, candidates);
    if (model_.min_radius == 0 || from.any_heading || to.any_heading) return candidates;
    add(MoveSequence::of(model_.kinematics.forwards(from.pose, to.pose)), candidates);
    if (may_reverse) add(MoveSequence::of(ReedsShepp{model_.min_radius}.connect(from.pose, to.pose)), candidates);
    return candidates;
  }

  /// The cheapest candidate among the obstacles, if it costs under `bound`. One that seems blocked counts
  /// `blocked_penalty` more.
  [[nodiscard]] std::optional<Leg> best(const Knot& from, const Candidates& candidates, double bound,
                                        double blocked_penalty) const {
    std::optional<Leg> best;
    for (const auto& [sequence, driving] : std::span{candidates.sorted.data(), candidates.size}) {
      if (driving.cost >= bound) break;
      Leg leg{sequence, driving};
      if (!estimate_cost(from, leg, bound - driving.cost)) continue;
      const double cost = leg.cost() + (leg.is_blocked ? blocked_penalty : 0);
      if (cost >= bound) continue;
      bound = cost;
      best = leg;
    }
    return best;
  }

  /// The cheapest way between two knots, if it costs under `bound` and the exact checker passes it.
  [[nodiscard]] std::optional<Path<Curve>> free_leg(const Knot& from, const Knot& to, bool may_reverse,
                                                    double bound) const {
    if (!((to.pose.position() - from.pose.position()).norm() < bound)) return std::nullopt;
    std::optional<Leg> leg = best(from, candidates(from, to, may_reverse), bound, infinity);
    if (leg) check(from, to, *leg);
    return leg && !leg->is_blocked ? std::optional{Path{curves(from, to, leg->sequence)}} : std::nullopt;
  }

  [[nodiscard]] Leg leg_of(const Knot& from, const MoveSequence& sequence) const {
    Leg leg{sequence, driving_cost_of(sequence)};
    estimate_cost(from, leg, infinity);
    return leg;
  }

  /// Whether the estimate cannot be trusted to tell if a leg is free: its clearance is within the lattice's error of 0,
  /// or it may leave a scene's bounds, which are no obstacle to the estimate.
  [[nodiscard]] bool needs_exact_check(const Knot& from, const Leg& leg) const {
    const bool is_scene = source_.cell == 0;
    const bool may_stray = is_scene && !source_.bounds.grown(-leg.driving.cost).contains(from.pose.position());
    return may_stray || std::abs(leg.estimate.least) < model_.spacing || (leg.is_blocked && !model_.is_round());
  }

  void check(const Knot& from, const Knot& to, Leg& leg) const {
    if (std::exchange(leg.is_checked, true)) return;
    const std::vector<Curve> all = curves(from, to, leg.sequence);
    leg.is_blocked = !std::all_of(all.begin(), all.end(), [&](const Curve& curve) { return is_free(curve); });
  }

  [[nodiscard]] bool is_free(const Curve& curve) const {
    return curve.stays_within(source_.bounds) && checker_.is_free(curve);
  }

  /// Appends points along a leg to a polyline.
  void trace(const Knot& from, const Knot& to, const Leg& leg, std::vector<Point>& line) const {
    constexpr double turn_between_points = 0.2;  // In radians. A chord is then within 0.5% of a radius of its arc.
    for (const Pose& pose : Path{curves(from, to, leg.sequence)}.states(infinity, 0, turn_between_points))
      line.push_back(pose.position());
  }

  /// Whether two polylines between the same ends pass each obstacle on the same side.
  [[nodiscard]] bool has_same_sides(std::vector<Point> line, const std::vector<Point>& other) const {
    line.insert(line.end(), other.rbegin(), other.rend());
    return !goes_round_obstacle(source_, {std::move(line)});
  }

  /// A curve for each move. The last one ends exactly on the knot.
  [[nodiscard]] std::vector<Curve> curves(const Knot& from, const Knot& to, const MoveSequence& sequence) const {
    if (sequence.whole) return {ending_on(to, *sequence.whole)};
    std::vector<Curve> curves;
    Pose pose = pose_at(from.pose.position(), sequence.heading);
    for (const MoveSequence::Move& move : sequence.all()) {
      const Piece piece = piece_of(pose, move);
      Pose end = piece.to();
      const auto rest = sequence.all().subspan(curves.size() + 1);
      // A last turn in place must not move the robot, even by rounding error.
      if (rest.size() == 1 && rest.front().travel == 0) end = pose_at(to.pose.position(), end.heading);
      if (rest.empty()) end = pose_at(to.pose.position(), to.any_heading ? end.heading : to.pose.heading);
      const double radius = piece.on_the_spot ? model_.kinematics.radius
                            : move.radius > 0 ? move.radius
                                              : model_.detour_length();
      pose = curves.emplace_back(pose, end, radius, word_of(piece)).to();
    }
    if (curves.empty())
      curves.emplace_back(pose, to.any_heading ? pose_at(to.pose.position(), pose.heading) : to.pose,
                          model_.detour_length(), Word{});
    return curves;
  }

 private:
  /// In preferred radii. A way that costs so little more than the straight line cannot be beaten by a manoeuvre.
  static constexpr double direct_excess = 0.5;
  /// The cost of a radian, in preferred radii. It makes a route with fewer turns worth a slightly longer way.
  static constexpr double turn_cost = 0.4;
  /// What a radian costs more, for each unit of length by which its radius is under the preferred one. It rounds
  /// corners where there is room.
  static constexpr double tight_turn_cost = 0.3;

  /// Hybrid A* takes a pose that misses its goal by rounding error for the goal, so its curve is made to end there.
  [[nodiscard]] Curve ending_on(const Knot& knot, const Curve& curve) const {
    const Pose end = pose_at(knot.pose.position(), knot.any_heading ? curve.to().heading : knot.pose.heading);
    if (end == curve.to()) return curve;
    const Pieces pieces = curve.pieces();
    return Curve::of_pieces(curve.from(), end, model_.kinematics.radius, {pieces.begin(), pieces.end()}, End::solved);
  }

  [[nodiscard]] Piece piece_of(const Pose& start, const MoveSequence::Move& move) const {
    if (move.travel == 0) return spin(start, move.turn, model_.kinematics.radius);
    const double curvature = move.turn == 0 ? 0 : std::copysign(1 / move.radius, move.turn * move.travel);
    return {start, std::abs(move.travel), curvature, move.travel < 0 ? Gear::reverse : Gear::forward};
  }

  /// The `Driving` objective, and more for turns that are tighter than preferred.
  [[nodiscard]] GearedCost driving_cost_of(const MoveSequence& sequence) const {
    GearedCost geared_cost;
    sequence.each_move([&](const MoveSequence::Move& move) {
      const auto [travel, turn, radius] = move;
      const int gear = int{travel > 0} - int{travel < 0};
      const double tightness = tight_turn_cost * max_of(model_.preferred_radius - radius, 0.0) * std::abs(turn);
      geared_cost =
          joined(driving_, geared_cost, {std::abs(travel) + driving_.extra_cost(travel, turn) + tightness, gear, gear});
    });
    return geared_cost;
  }

  [[gnu::flatten, gnu::noinline]] void add_tangents(const Knot& from, const Knot& to, TangentGears gears,
                                                    Candidates& candidates) const {
    // The rounding error of the angles and of the coordinates.
    constexpr double angle_error = 1e-11;
    constexpr double share_of_checkers_slack = 1.0 / 8;
    const double slack = angle_error * model_.kinematics.radius +
                         share_of_checkers_slack * rounding_slack(magnitude(from.pose.position()));
    const CircleTangents tangents{from, to, gears, slack};
    const auto last_side = [&](const Knot& knot) { return knot.radius > 0 && model_.kinematics.turns_right ? -1 : 1; };
    for (int first = 1; first >= last_side(from); first -= 2) {
      for (int last = 1; last >= last_side(to); last -= 2) {
        if (const std::optional<MoveSequence> sequence = tangents.with_sides(first, last)) add(*sequence, candidates);
      }
    }
  }

  /// An insertion sort, which drops duplicates and the most costly candidate.
  void add(const MoveSequence& sequence, Candidates& candidates) const {
    const GearedCost geared_cost = driving_cost_of(sequence);
    const auto is_duplicate = [&](const std::pair<MoveSequence, GearedCost>& other) {
      return std::abs(other.second.cost - geared_cost.cost) <= 1e-9 * geared_cost.cost &&
             other.first.moves[0].turn * sequence.moves[0].turn >= 0;
    };
    if (std::any_of(candidates.sorted.data(), candidates.sorted.data() + candidates.size, is_duplicate)) return;
    std::size_t place = candidates.size;
    for (; place > 0 && geared_cost.cost < candidates.sorted[place - 1].second.cost; --place) {
      if (place < candidates.sorted.size()) candidates.sorted[place] = candidates.sorted[place - 1];
    }
    if (place < candidates.sorted.size()) candidates.sorted[place] = {sequence, geared_cost};
    candidates.size = min_of(candidates.size + 1, candidates.sorted.size());
  }

  /// Fills in a leg's estimate. It stops early, and returns false, once the extra cost is over `allowed`.
  bool estimate_cost(const Knot& from, Leg& leg, double allowed) const {
    Pose pose = pose_at(from.pose.position(), leg.sequence.heading);
    for (const MoveSequence::Move& move : leg.sequence.all()) {
      const Piece piece = piece_of(pose, move);
      if (!approximate_cost_.add(piece, allowed, leg.estimate)) return false;
      pose = piece.to();
    }
    if (leg.sequence.whole) {
      for (const Piece& piece : leg.sequence.whole->pieces()) {
        if (!approximate_cost_.add(piece, allowed, leg.estimate)) return false;
      }
    }
    leg.is_blocked = leg.estimate.least <= 0;
    return true;
  }

  const RobotModel& model_;
  const WallSource& source_;
  ApproximateCost approximate_cost_;
  const RobotChecker& checker_;
  Driving gears_;    ///< The costs of reversing and of changing gear, which a route reports.
  Driving driving_;  ///< Those and the cost of turning, which only shapes a route.
  std::optional<SmoothCandidates> smooth_candidates_;
};

}  // namespace wend::detail::routing
