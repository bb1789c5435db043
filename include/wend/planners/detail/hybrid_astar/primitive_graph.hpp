#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <vector>

#include "wend/core/detail/hash.hpp"
#include "wend/core/domain.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/planners/car_domain.hpp"
#include "wend/smoothing/shortcut.hpp"
#include "wend/steering/detail/vehicle_kinematics.hpp"

namespace wend::detail {

/// The length of a move, and how many times the cells of moves that are cut short have been halved.
struct Resolution {
  double step;
  int level = 0;
};

/// The domain's objective, and what Hybrid A*'s options add to it.
template <CarDomain D>
using CarCost = CostSum<ObjectiveOf<D>, Driving>;

/// The graph of Hybrid A*: short moves at full lock, straight or on the spot, with one pose kept for each cell of
/// position and heading. Above level 0 a blocked move is driven as far as it goes, and where it ends
/// is told apart in cells that halve with each level. So only tight spots pay for fineness.
///
/// A wheel that takes time is turned towards full lock or straight during a move, and where it has got to is part of
/// the cell. At a cusp it gets there at once.
template <CarDomain D>
class PrimitiveGraph {
 public:
  struct Vertex {
    Pose pose;
    double travel = 0;  ///< Of the move from the parent; negative in reverse.
    std::int8_t turn = 0;
    bool cut_short = false;
    int gear = 0;  ///< In which the robot drives the nearest move that is not on the spot; 0 if there is none.
    double first_curvature = 0;  ///< Of the move, if the wheel takes time.
    double curvature = 0;        ///< Here, likewise.
  };

  /// `time` is 1 for a search from the start. From the goal it is -1, and each move undoes one of the car's.
  /// Cells are laid out from `root`, so they do not depend on where the world's origin is.
  PrimitiveGraph(const D& domain, const Pose& root, const Resolution& resolution, int time, const CarCost<D>& objective)
      : domain_{&domain},
        kinematics_{VehicleKinematics::of(domain.steering)},
        radius_{kinematics_.min_useful_radius()},
        origin_{root.position()},
        facing_{direction(root.heading)},
        heading_{root.heading},
        step_{resolution.step},
        arc_{min_of(resolution.step, radius() * pi / 6)},
        level_{resolution.level},
        time_{time},
        objective_{&objective} {}

  [[nodiscard]] Curve move(const Pose& parent, const Vertex& vertex) const {
    if (kinematics_.has_curvature_rate_limit())
      return Curve::of_pieces(parent, vertex.pose, radius(), clothoid_move(parent, vertex), End::driven);
    return {parent, vertex.pose, radius(), {{vertex.turn}, {vertex.travel}}, End::driven};
  }

  /// A hash of the cell. Two cells in 2^64 are taken for one, which at worst loses a pose.
  [[nodiscard]] std::uint64_t key(const Vertex& vertex) const {
    const int level = vertex.cut_short ? level_ : 0;
    const auto scale = static_cast<double>(1 << level);
    const Point place = unrotated(vertex.pose.position() - origin_, facing_) * (scale * 1.5 / step_);
    const double turn = wrap_angle(vertex.pose.heading - heading_) * scale * 1.5 * radius() / arc_;
    return mixed(static_cast<std::uint64_t>(level) + 16 * curvature_bin(vertex.curvature),
                 std::array{std::floor(place.x() + 0.5), std::floor(place.y() + 0.5), std::floor(turn + 0.5)});
  }

  template <std::invocable<const Vertex&, double> Visit>
  void successors(const Vertex& from, const Visit& visit) const {
    for (int gear = 1; gear >= (kinematics_.reverses ? -1 : 1); gear -= 2) {
      for (int turn = 1; turn >= (kinematics_.turns_right ? -1 : 0); --turn)
        offer(from, turn, time_ * gear * (turn == 0 ? step_ : arc_), visit);
    }
    if (!kinematics_.turns_in_place) return;
    for (const double travel : {arc_, -arc_}) offer(from, Word::spin, travel, visit);
  }

  /// At level 0 a move is tested only when it would be of use; above, it has been.
  [[nodiscard]] bool is_free(const Vertex& from, const Vertex& to) const {
    return level_ > 0 || domain_->is_free(move(from.pose, to));
  }

 private:
  [[nodiscard]] double radius() const { return radius_; }

  /// How many moves the wheel is from straight, and to which side.
  [[nodiscard]] std::uint64_t curvature_bin(double curvature) const {
    if (curvature == 0) return 0;
    return 2 * static_cast<std::uint64_t>(1 +
                                          min_of(0.999 * std::abs(curvature) / (kinematics_.sharpness * arc_), 1e9)) +
           (curvature > 0 ? 1 : 0);
  }

  /// A clothoid, and an arc for what is left of the move.
  [[nodiscard]] std::vector<Piece> clothoid_move(const Pose& parent, const Vertex& vertex) const {
    const Gear gear = vertex.travel < 0 ? Gear::reverse : Gear::forward;
    Piece ramp = kinematics_.rate_limit().ramp({parent, 0, vertex.first_curvature, gear}, vertex.turn / radius());
    ramp.distance = min_of(ramp.distance, std::abs(vertex.travel));
    return {ramp, {{}, std::abs(vertex.travel) - ramp.distance, vertex.turn / radius(), gear}};
  }

  template <std::invocable<const Vertex&, double> Visit>
  void offer(const Vertex& from, int turn, double travel, const Visit& visit) const {
    // It neither retraces its last move, nor repeats one that ran into something.
    if (turn == from.turn && (from.cut_short ? 1 : -1) * travel * from.travel > 0) return;
    Vertex to = level_ == 0 ? after(from, turn, travel) : as_far_as_free(from, turn, travel);
    if (to.travel == 0) return;
    const Curve outwards = move(from.pose, to);
    to.gear = turn == Word::spin ? from.gear : travel * time_ > 0 ? 1 : -1;
    const double cost = cost_of_motion(*objective_, time_ > 0 ? outwards : outwards.reversed()) +
                        (from.gear * to.gear < 0 ? objective_->gear_change_penalty() : 0);
    // A small charge for moving the wheel keeps paths from weaving.
    visit(to, cost + (turn == from.turn ? 0 : 0.05 * arc_));
  }

  [[nodiscard]] Vertex after(const Vertex& from, int turn, double travel) const {
    if (kinematics_.has_curvature_rate_limit()) return after_clothoid(from, turn, travel);
    const Pose& pose = from.pose;
    const Pose end =
        turn == Word::spin ? advance(pose, 0, travel / radius()) : advance(pose, travel, turn * travel / radius());
    return {end, travel, static_cast<std::int8_t>(turn)};
  }

  [[nodiscard]] Vertex after_clothoid(const Vertex& from, int turn, double travel) const {
    const double target = turn / radius();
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

  /// Bisects on end poses, which are cheap to test, and then checks the whole move.
  [[nodiscard]] Vertex as_far_as_free(const Vertex& from, int turn, double travel) const {
    const Pose& pose = from.pose;
    if (const Vertex whole = after(from, turn, travel); domain_->is_free(move(pose, whole))) return whole;
    double free = 0;
    double change = travel;
    for (int halving = 0; halving < level_ + 2; ++halving) {
      change /= 2;
      if (domain_->is_free(after(from, turn, free + change).pose)) free += change;
    }
    for (; std::abs(free) >= std::abs(change); free /= 2) {
      Vertex part = after(from, turn, free);
      part.cut_short = true;
      if (domain_->is_free(move(pose, part))) return part;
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
