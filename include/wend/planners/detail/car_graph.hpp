#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstdint>

#include "wend/core/detail/hash.hpp"
#include "wend/core/domain.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/planners/car_domain.hpp"
#include "wend/smoothing/shortcut.hpp"
#include "wend/steering/dubins.hpp"

namespace wend::detail {

/// The length of a move, and how many times the cells of moves that are cut short have been halved.
struct Fineness {
  double step;
  int level = 0;
};

/// The graph of Hybrid A*: short moves at full lock or straight, with one pose kept for each cell of
/// position and heading. Above level 0 a blocked move is driven as far as it goes, and where it ends
/// is told apart in cells that halve with each level. So only tight spots pay for fineness.
template <CarDomain D>
class CarGraph {
 public:
  struct Vertex {
    Pose pose;
    double travel = 0;  ///< Of the move from the parent; negative in reverse.
    std::int8_t turn = 0;
    bool cut_short = false;
  };

  /// `time` is 1 for a search from the start. From the goal it is -1, and each move undoes one of the car's.
  /// Cells are laid out from `root`, so they do not depend on where the world's origin is.
  CarGraph(const D& domain, const Pose& root, const Fineness& fineness, int time, const DrivingCost& weights)
      : domain_{&domain},
        origin_{root.position()},
        facing_{direction(root.heading)},
        heading_{root.heading},
        step_{fineness.step},
        arc_{min_of(fineness.step, radius() * pi / 6)},
        level_{fineness.level},
        time_{time},
        weights_{weights} {}

  /// The gear in which the car drives a vertex's move; 0 at a root.
  [[nodiscard]] int gear(const Vertex& vertex) const {
    return time_ * (int{vertex.travel > 0} - int{vertex.travel < 0});
  }

  [[nodiscard]] Curve move(const Pose& parent, const Vertex& vertex) const {
    return {parent, vertex.pose, radius(), {{vertex.turn}, {vertex.travel}}, End::driven};
  }

  /// A hash of the cell. Two cells in 2^64 are taken for one, which at worst loses a pose.
  [[nodiscard]] std::uint64_t key(const Vertex& vertex) const {
    const int level = vertex.cut_short ? level_ : 0;
    const auto scale = static_cast<double>(1 << level);
    const Point place = unrotated(vertex.pose.position() - origin_, facing_) * (scale * 1.5 / step_);
    const double turn = wrap_angle(vertex.pose.heading - heading_) * scale * 1.5 * radius() / arc_;
    return mixed(static_cast<std::uint64_t>(level),
                 std::array{std::floor(place.x() + 0.5), std::floor(place.y() + 0.5), std::floor(turn + 0.5)});
  }

  template <std::invocable<const Vertex&, double> Visit>
  void successors(const Vertex& from, const Visit& visit) const {
    for (int new_gear = 1; new_gear >= (D::symmetric ? -1 : 1); new_gear -= 2) {
      for (int turn = 1; turn >= (turns_right() ? -1 : 0); --turn) {
        const double travel = time_ * new_gear * (turn == 0 ? step_ : arc_);
        const bool retraces = turn == from.turn && new_gear == -gear(from);
        const bool ran_into_something = from.cut_short && turn == from.turn && new_gear == gear(from);
        if ((retraces && !from.cut_short) || ran_into_something) continue;
        const Vertex to = level_ == 0 ? after(from.pose, turn, travel) : as_far_as_free(from.pose, turn, travel);
        if (to.travel == 0) continue;
        DrivingCost cost = weights_;
        cost.gear = gear(from);
        cost.add_move(std::abs(to.travel), new_gear);
        // A small charge for moving the wheel keeps paths from weaving.
        visit(to, cost.total + (turn == from.turn ? 0 : 0.05 * arc_));
      }
    }
  }

  /// At level 0 a move is tested only when it would be of use; above, it has been.
  [[nodiscard]] bool is_free(const Vertex& from, const Vertex& to) const {
    return level_ > 0 || domain_->is_free(move(from.pose, to));
  }

 private:
  [[nodiscard]] double radius() const { return domain_->steering.turning_radius(); }

  [[nodiscard]] bool turns_right() const {
    if constexpr (requires { domain_->steering.turns(); }) return domain_->steering.turns() == Turns::both_ways;
    else return true;
  }

  [[nodiscard]] Vertex after(const Pose& pose, int turn, double travel) const {
    return {advance(pose, travel, turn * travel / radius()), travel, static_cast<std::int8_t>(turn)};
  }

  /// Bisects on end poses, which are cheap to test, and then checks the whole move.
  [[nodiscard]] Vertex as_far_as_free(const Pose& pose, int turn, double travel) const {
    if (const Vertex whole = after(pose, turn, travel); domain_->is_free(move(pose, whole))) return whole;
    double free = 0;
    double change = travel;
    for (int halving = 0; halving < level_ + 2; ++halving) {
      change /= 2;
      if (domain_->is_free(after(pose, turn, free + change).pose)) free += change;
    }
    for (; std::abs(free) >= std::abs(change); free /= 2) {
      Vertex part = after(pose, turn, free);
      part.cut_short = true;
      if (domain_->is_free(move(pose, part))) return part;
    }
    return {pose};
  }

  const D* domain_;
  Point origin_;
  Point facing_;
  double heading_;
  double step_;
  double arc_;
  int level_;
  int time_;
  DrivingCost weights_;
};

}  // namespace wend::detail
