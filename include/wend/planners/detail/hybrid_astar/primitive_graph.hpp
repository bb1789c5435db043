#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <vector>

#include "wend/core/detail/hash.hpp"
#include "wend/objectives/cost_sum.hpp"
#include "wend/objectives/driving.hpp"
#include "wend/planners/car_domain.hpp"
#include "wend/steering/detail/vehicle_kinematics.hpp"

namespace wend::detail {

/// The resolution of Hybrid A*: the length of a motion primitive, and how often the cells have been halved for
/// primitives that an obstacle cuts short.
struct Resolution {
  double step;
  int level = 0;
};

/// The domain's objective, and what Hybrid A*'s options add to it.
template <CarDomain D>
using CarCost = CostSum<ObjectiveOf<D>, Driving>;

/// The graph of Hybrid A*. Its edges are motion primitives: short moves at full lock, straight, or in place. One
/// pose is kept for each cell of position and heading. Above level 0 a blocked move is driven as far as it is free, and
/// its end falls in a cell that halves with each level. So only tight spots pay for a fine resolution.
///
/// With a limit on curvature rate, the curvature ramps towards full lock or zero during a move, and is part of the
/// cell. At a cusp the car stands still, so the curvature may jump.
template <CarDomain D>
class PrimitiveGraph {
 public:
  struct Vertex {
    Pose pose;
    double travel = 0;  ///< The length of the move from the parent, which is negative in reverse.
    std::int8_t turn = 0;
    bool cut_short = false;
    int gear = 0;                ///< The gear of the latest move that is not in place, or 0 if there is none.
    double first_curvature = 0;  ///< At the start of the move, if the curvature rate is limited.
    double curvature = 0;        ///< At this pose, if the curvature rate is limited.
  };

  /// `time` is 1 for a search from the start. From the goal it is -1, and each move undoes one of the car's. Cells are
  /// laid out from `root`, so they do not depend on the world's origin.
  PrimitiveGraph(const D& domain, const Pose& root, const Resolution& resolution, int time, const CarCost<D>& objective)
      : domain_{&domain},
        kinematics_{VehicleKinematics::of(domain.steering)},
        radius_{kinematics_.min_useful_radius()},
        origin_{root.position()},
        facing_{direction(root.heading)},
        heading_{root.heading},
        step_{resolution.step},
        arc_{min_of(resolution.step, radius_ * pi / arcs_per_half_turn)},
        level_{resolution.level},
        time_{time},
        objective_{&objective} {}

  [[nodiscard]] Curve move(const Pose& parent, const Vertex& vertex) const {
    if (kinematics_.has_curvature_rate_limit())
      return Curve::of_pieces(parent, vertex.pose, radius_, clothoid_move(parent, vertex), End::driven);
    return {parent, vertex.pose, radius_, {{vertex.turn}, {vertex.travel}}, End::driven};
  }

  /// A hash of the vertex's cell. A collision of two 64-bit hashes at worst loses a pose.
  [[nodiscard]] std::uint64_t key(const Vertex& vertex) const {
    const int level = vertex.cut_short ? level_ : 0;
    const auto scale = static_cast<double>(1 << level);
    const Point place = unrotated(vertex.pose.position() - origin_, facing_) * (scale * cells_per_move / step_);
    const double turn = wrap_angle(vertex.pose.heading - heading_) * scale * cells_per_move * radius_ / arc_;
    return mixed(static_cast<std::uint64_t>(level) + level_count * curvature_bin(vertex.curvature),
                 std::array{std::floor(place.x() + 0.5), std::floor(place.y() + 0.5), std::floor(turn + 0.5)});
  }

  template <std::invocable<const Vertex&, double> Visit>
  void successors(const Vertex& from, const Visit& visit) const {
    for (int gear = 1; gear >= (kinematics_.reverses ? -1 : 1); gear -= 2) {
      for (int turn = 1; turn >= (kinematics_.turns_right ? -1 : 0); --turn)
        visit_move(from, turn, time_ * gear * (turn == 0 ? step_ : arc_), visit);
    }
    if (!kinematics_.turns_in_place) return;
    for (const double travel : {arc_, -arc_}) visit_move(from, Word::spin, travel, visit);
  }

  /// At level 0 a move is checked only when it would improve a path. At finer levels it has been checked already.
  [[nodiscard]] bool is_free(const Vertex& from, const Vertex& to) const {
    return level_ > 0 || is_free_move(from.pose, to);
  }

 private:
  static constexpr double arcs_per_half_turn = 6;       ///< One move turns by at most 30 degrees.
  static constexpr double cells_per_move = 1.5;         ///< More than √2, so that every move leaves its cell.
  static constexpr double steering_change_cost = 0.05;  ///< In arcs. It keeps paths from weaving.
  static constexpr std::uint64_t level_count = 16;      ///< More than the levels that a search uses.

  /// A checker whose answer depends on the direction is given the move as the car drives it.
  [[nodiscard]] bool is_free_move(const Pose& parent, const Vertex& vertex) const {
    if constexpr (requires { domain_->checker.is_directed(); }) {
      if (time_ < 0 && domain_->checker.is_directed()) return domain_->is_free(move(parent, vertex).reversed());
    }
    return domain_->is_free(move(parent, vertex));
  }

  /// Encodes how many moves it takes to straighten the wheels, and to which side they are turned.
  [[nodiscard]] std::uint64_t curvature_bin(double curvature) const {
    constexpr double round_down = 0.999;  // A whole number of moves stays in the lower bin despite rounding.
    constexpr double max_bin = 1e9;
    if (curvature == 0) return 0;
    return 2 * static_cast<std::uint64_t>(
                   1 + min_of(round_down * std::abs(curvature) / (kinematics_.sharpness * arc_), max_bin)) +
           (curvature > 0 ? 1 : 0);
  }

  /// A move with a limited curvature rate: a clothoid, and an arc for the rest of its length.
  [[nodiscard]] std::vector<Piece> clothoid_move(const Pose& parent, const Vertex& vertex) const {
    const Gear gear = vertex.travel < 0 ? Gear::reverse : Gear::forward;
    Piece ramp = kinematics_.rate_limit().ramp({parent, 0, vertex.first_curvature, gear}, vertex.turn / radius_);
    ramp.distance = min_of(ramp.distance, std::abs(vertex.travel));
    return {ramp, {{}, std::abs(vertex.travel) - ramp.distance, vertex.turn / radius_, gear}};
  }

  template <std::invocable<const Vertex&, double> Visit>
  void visit_move(const Vertex& from, int turn, double travel, const Visit& visit) const {
    // The car neither retraces its last move, nor repeats one that an obstacle cut short.
    if (turn == from.turn && (from.cut_short ? 1 : -1) * travel * from.travel > 0) return;
    Vertex to = level_ == 0 ? after(from, turn, travel) : as_far_as_free(from, turn, travel);
    if (to.travel == 0) return;
    const Curve outwards = move(from.pose, to);
    to.gear = turn == Word::spin ? from.gear : travel * time_ > 0 ? 1 : -1;
    const double cost = cost_of_motion(*objective_, time_ > 0 ? outwards : outwards.reversed()) +
                        (from.gear * to.gear < 0 ? gear_change_penalty(*objective_) : 0);
    visit(to, cost + (turn == from.turn ? 0 : steering_change_cost * arc_));
  }

  [[nodiscard]] Vertex after(const Vertex& from, int turn, double travel) const {
    if (kinematics_.has_curvature_rate_limit()) return after_clothoid(from, turn, travel);
    const Pose& pose = from.pose;
    const Pose end =
        turn == Word::spin ? advance(pose, 0, travel / radius_) : advance(pose, travel, turn * travel / radius_);
    return {end, travel, static_cast<std::int8_t>(turn)};
  }

  [[nodiscard]] Vertex after_clothoid(const Vertex& from, int turn, double travel) const {
    const double target = turn / radius_;
    Vertex to{.pose = {},
              .travel = travel,
              .turn = static_cast<std::int8_t>(turn),
              .first_curvature = from.travel * travel < 0 ? target : from.curvature};
    std::vector<Piece> pieces = clothoid_move(from.pose, to);
    pieces[1].start = pieces[0].to();
    to.pose = pieces[1].to();
    to.curvature = pieces[1].distance > 0 || kinematics_.rate_limit().is_same(pieces[0].last_curvature(), target)
                       ? target
                       : pieces[0].last_curvature();
    return to;
  }

  /// The longest free part of a move. It bisects on end poses, which are cheap to test, and then checks the whole
  /// motion.
  [[nodiscard]] Vertex as_far_as_free(const Vertex& from, int turn, double travel) const {
    const Pose& pose = from.pose;
    if (const Vertex whole = after(from, turn, travel); is_free_move(pose, whole)) return whole;
    double free = 0;
    double change = travel;
    for (int halving = 0; halving < level_ + 2; ++halving) {
      change /= 2;
      if (domain_->is_free(after(from, turn, free + change).pose)) free += change;
    }
    for (; std::abs(free) >= std::abs(change); free /= 2) {
      Vertex part = after(from, turn, free);
      part.cut_short = true;
      if (is_free_move(pose, part)) return part;
    }
    return {pose};
  }

  const D* domain_;
  VehicleKinematics kinematics_;
  double radius_;
  Point origin_;
  Point facing_;
  double heading_;
  double step_;
  double arc_;
  int level_;
  int time_;
  const CarCost<D>* objective_;
};

}  // namespace wend::detail
