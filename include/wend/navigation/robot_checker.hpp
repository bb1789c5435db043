#pragma once

#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "wend/collision/detail/disconnection_query.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/geometry/line.hpp"
#include "wend/navigation/robot.hpp"
#include "wend/steering/slide_and_turn.hpp"
#include "wend/worlds/planar_world.hpp"

namespace wend {

/// The exact collision checker for a `Robot`. It is chosen at run time, so a planner is compiled once for all shapes
/// and kinds of world. The world must outlive it.
class RobotChecker {
 public:
  /// Checks the robot's footprint if it has one, and else its disc.
  template <PlanarWorld World>
  RobotChecker(const World& world, const Robot& robot);

  template <PlanarWorld World>
  RobotChecker(const World&&, const Robot&) = delete;

  /// Whether the body is free there at a heading of 0.
  [[nodiscard]] bool is_free(const Point& point) const { return is_free(detail::pose_of(point)); }

  /// Whether the body is free at a pose.
  [[nodiscard]] bool is_free(const Pose& pose) const { return held_->is_free(pose); }

  /// Whether it is free all along a curve, by continuous collision detection.
  [[nodiscard]] bool is_free(const Curve& curve) const { return (!allows_ || allows_(curve)) && held_->is_free(curve); }

  /// Whether it is proved free as it slides and turns, by conservative advancement.
  [[nodiscard]] bool is_free(const Glide<Pose>& glide) const { return held_->is_free(glide); }

  /// Whether it is free all along a line, at a heading of 0.
  [[nodiscard]] bool is_free(const Line<2>& line) const { return held_->is_free(line); }

  /// A lower bound on the distance to the nearest obstacle, which is exact near one; `enough` if the distance is more.
  [[nodiscard]] double clearance(const Pose& pose, double enough) const { return held_->clearance(pose, enough); }

  /// The exact distance to the nearest obstacle, or `most` if it is more.
  [[nodiscard]] double gap(const Pose& pose, double most) const { return held_->gap(pose, most); }

  /// How far the body's points move when it turns in place by a radian.
  [[nodiscard]] double swing() const { return held_->swing(); }

  /// A checker for the same robot with `margin` added all round.
  [[nodiscard]] RobotChecker grown(double margin) const { return held_->grown(margin).directed(allows_); }

  /// A checker for the largest disc about the reference point that the body contains, less `margin`.
  [[nodiscard]] RobotChecker core(double margin) const { return held_->core(margin); }

  /// Internal: whether it is proved that there is no path.
  [[nodiscard]] bool is_disconnected(const detail::DisconnectionQuery& query) const {
    return held_->is_disconnected(query);
  }

  /// Internal: a checker for the same robot, which must also stay inside a box.
  [[nodiscard]] RobotChecker confined_to(const Box& box) const { return held_->confined_to(box); }

  /// Internal: a checker for which a curve must also keep a rule on its direction. Only `grown` keeps the rule.
  [[nodiscard]] RobotChecker directed(std::function<bool(const Curve&)> allows) const {
    RobotChecker other = *this;
    other.allows_ = std::move(allows);
    return other;
  }

  /// Internal: whether a curve may be free in one direction only.
  [[nodiscard]] bool is_directed() const { return static_cast<bool>(allows_); }

  /// Internal: the middle of each range of headings at which a footprint is free at a point.
  [[nodiscard]] std::vector<double> free_headings(const Point& position) const {
    return held_->free_headings(position);
  }

  /// The world's bounds.
  [[nodiscard]] Box bounds() const { return held_->bounds(); }

  /// The world's revision.
  [[nodiscard]] const Revision& revision() const { return held_->revision(); }

  /// Boxes such that a motion whose reference point stays outside them is as free as it was at a revision.
  [[nodiscard]] std::vector<Box> changes_since(const Revision& revision) const {
    return held_->changes_since(revision);
  }

  /// The radius of a round robot; 0 for a footprint.
  [[nodiscard]] double radius() const { return held_->radius(); }

 private:
  struct Held {
    virtual ~Held() = default;
    [[nodiscard]] virtual bool is_free(const Pose& pose) const = 0;
    [[nodiscard]] virtual bool is_free(const Curve& curve) const = 0;
    [[nodiscard]] virtual bool is_free(const Glide<Pose>& glide) const = 0;
    [[nodiscard]] virtual bool is_free(const Line<2>& line) const = 0;
    [[nodiscard]] virtual double clearance(const Pose& pose, double enough) const = 0;
    [[nodiscard]] virtual double gap(const Pose& pose, double most) const = 0;
    [[nodiscard]] virtual double swing() const = 0;
    [[nodiscard]] virtual RobotChecker grown(double margin) const = 0;
    [[nodiscard]] virtual RobotChecker core(double margin) const = 0;
    [[nodiscard]] virtual bool is_disconnected(const detail::DisconnectionQuery& query) const = 0;
    [[nodiscard]] virtual RobotChecker confined_to(const Box& box) const = 0;
    [[nodiscard]] virtual std::vector<double> free_headings(const Point& position) const = 0;
    [[nodiscard]] virtual Box bounds() const = 0;
    [[nodiscard]] virtual const Revision& revision() const = 0;
    [[nodiscard]] virtual std::vector<Box> changes_since(const Revision& revision) const = 0;
    [[nodiscard]] virtual double radius() const = 0;
  };

  template <CollisionChecker<Curve> C>
  class Holder;

  explicit RobotChecker(std::shared_ptr<const Held> held) : held_{std::move(held)} {}

  template <CollisionChecker<Curve> C>
  [[nodiscard]] static RobotChecker holding(const C& checker);

  std::shared_ptr<const Held> held_;
  std::function<bool(const Curve&)> allows_;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/navigation/robot_checker-inl.hpp"
#endif
