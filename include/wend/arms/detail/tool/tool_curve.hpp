#pragma once

#include <cmath>
#include <stdexcept>
#include <variant>

#include "wend/arms/detail/kinematics/pose_region.hpp"
#include "wend/arms/tool_move.hpp"

namespace wend::detail {

/// The poses of a `ToolMove`, by the share of it that has been made. Both the position and the orientation change at a
/// steady rate.
class ToolCurve {
 public:
  ToolCurve(const Pose3& from, const ToolMove& move) : from_{from} {
    std::visit([this](const auto& curve) { set(curve); }, move.curve);
  }

  [[nodiscard]] Pose3 at(double share) const {
    return {from_.position + share * shift_ + (rotation_by(share * sweep_) * radius_ - radius_),
            rotation_by(share * turn_) * from_.orientation};
  }

  [[nodiscard]] double length() const { return shift_.norm() + sweep_.norm() * radius_.norm(); }
  [[nodiscard]] double angle() const { return turn_.norm(); }

  /// How far a part of the curve is from its chord, at most.
  [[nodiscard]] double sagitta(double share) const { return radius_.norm() * square(share * sweep_.norm()) / 8; }

  /// A half turn to a pose is as short either way round. If that is so, it changes to the other way.
  bool turn_other_way() {
    constexpr double rounding = 1e-3;  // In radians: that of a typed quaternion.
    if (!is_to_pose_ || angle() < pi - rounding) return false;
    turn_ -= 2 * pi * turn_.normalized();
    return true;
  }

 private:
  void set(const LineTo& line) {
    const Pose3 to = require_pose("the move's pose", line.pose);
    set(LineBy{to.position - from_.position});
    turn_ = rotation_vector_of(to.orientation * from_.orientation.conjugate());
    is_to_pose_ = true;
  }

  void set(const LineBy& line) {
    require_lengths("the move's shift", line.shift);
    shift_ = line.shift;
  }

  void set(const LineAlong& line) { set(LineBy{from_.orientation * line.shift}); }

  void set(const ArcTo& arc) {
    set(LineTo{arc.pose});
    require_lengths("the arc's via point", arc.via);
    const Vector<3> via = arc.via - from_.position;
    const Vector<3> to = std::exchange(shift_, Vector<3>::Zero());
    const Vector<3> normal = via.cross(to);
    // In metres, for the least height of the triangle. Inverse kinematics misses a pose by up to a tenth of this.
    constexpr double least_height = 1e-4;
    if (!(normal.norm() > least_height * max_of(via.norm(), to.norm(), (to - via).norm())))
      throw std::invalid_argument{"the arc's start, via point and end are in a line, so they fix no circle"};
    radius_ = normal.cross(via.squaredNorm() * to - to.squaredNorm() * via) / (2 * normal.squaredNorm());
    // By the inscribed angle theorem, the arc turns twice as much as the two chords do.
    sweep_ = 2 * std::atan2(normal.norm(), via.dot(to - via)) * normal.normalized();
  }

  void set(const ArcAbout& arc) {
    constexpr double most_angle = 1000;  // In radians.
    require_lengths("the arc's point", arc.point);
    require(std::abs(arc.angle) <= most_angle, "the arc's angle", arc.angle, "between -1000 and 1000");
    const Vector<3> axis = require_direction("the arc's axis", arc.axis);
    radius_ = axis.cross((from_.position - arc.point).cross(axis));
    turn_ = sweep_ = arc.angle * axis;
  }

  Pose3 from_;
  Vector<3> shift_ = Vector<3>::Zero();   ///< Of a line.
  Vector<3> radius_ = Vector<3>::Zero();  ///< Of an arc: from its centre to its start.
  Vector<3> sweep_ = Vector<3>::Zero();   ///< The rotation vector that takes that to its end.
  Vector<3> turn_ = Vector<3>::Zero();    ///< The link's own rotation vector.
  bool is_to_pose_ = false;
};

}  // namespace wend::detail
