#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "wend/collision/certified_checker.hpp"
#include "wend/collision/disc_checker.hpp"
#include "wend/collision/polygon_checker.hpp"
#include "wend/navigation/robot.hpp"

namespace wend {

/// The exact checker for a `Robot`, chosen at run time, so that a planner is compiled once and not for each shape and
/// kind of world. It refers to the world, which must outlive it.
class RobotChecker {
 public:
  /// For the robot's footprint if it has one, and else for its disc.
  template <PlanarWorld World>
  RobotChecker(const World& world, const Robot& robot)
      : RobotChecker{robot.footprint ? holding(PolygonChecker{world, *robot.footprint})
                                     : holding(DiscChecker{world, robot.radius})} {
    if (robot.footprint && robot.radius != 0)
      throw std::invalid_argument{"the robot has both a radius and a footprint; keep one"};
  }

  template <PlanarWorld World>
  RobotChecker(const World&&, const Robot&) = delete;

  /// At a heading of 0.
  [[nodiscard]] bool is_free(const Point& point) const { return is_free(detail::pose_of(point)); }

  /// Whether the body touches nothing there.
  [[nodiscard]] bool is_free(const Pose& pose) const { return held_->is_free(pose); }

  /// Whether it touches nothing anywhere along the curve.
  [[nodiscard]] bool is_free(const Curve& curve) const { return held_->is_free(curve); }

  /// Whether it is proved to touch nothing as it slides and turns.
  [[nodiscard]] bool is_free(const Glide<Pose>& glide) const { return held_->is_free(glide); }

  /// An outline slides along it with a heading of 0.
  [[nodiscard]] bool is_free(const Line<2>& line) const { return held_->is_free(line); }

  /// A lower bound on the gap to the nearest obstacle, exact near one; `enough` if the gap is wider than that.
  [[nodiscard]] double clearance(const Pose& pose, double enough) const { return held_->clearance(pose, enough); }

  /// The exact gap to the nearest obstacle, or `most` if it is wider.
  [[nodiscard]] double gap(const Pose& pose, double most) const { return held_->gap(pose, most); }

  /// How far the body's points move when it turns by a radian on the spot.
  [[nodiscard]] double swing() const { return held_->swing(); }

  /// The same robot, keeping `margin` more from everything.
  [[nodiscard]] RobotChecker grown(double margin) const { return held_->grown(margin); }

  /// The largest disc about the reference point that the body holds, less `margin`.
  [[nodiscard]] RobotChecker core(double margin) const { return held_->core(margin); }

  /// For Wend's own use: whether it is proved that there is no path.
  [[nodiscard]] bool is_disconnected(const detail::DisconnectionQuery& query) const {
    return held_->is_disconnected(query);
  }

  /// For Wend's own use: the same robot, which must also stay inside a box.
  [[nodiscard]] RobotChecker confined_to(const Box& room) const { return held_->confined_to(room); }

  /// For Wend's own use: the middle of each range of headings at which a footprint is free at a point.
  [[nodiscard]] std::vector<double> free_headings(const Point& position) const {
    return held_->free_headings(position);
  }

  /// Those of the world.
  [[nodiscard]] Box bounds() const { return held_->bounds(); }

  /// That of the world.
  [[nodiscard]] const Revision& revision() const { return held_->revision(); }

  /// A motion whose reference point keeps out of these is as free as it was.
  [[nodiscard]] std::vector<Box> changes_since(const Revision& revision) const {
    return held_->changes_since(revision);
  }

  /// Of a round robot; else 0.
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
    [[nodiscard]] virtual RobotChecker confined_to(const Box& room) const = 0;
    [[nodiscard]] virtual std::vector<double> free_headings(const Point& position) const = 0;
    [[nodiscard]] virtual Box bounds() const = 0;
    [[nodiscard]] virtual const Revision& revision() const = 0;
    [[nodiscard]] virtual std::vector<Box> changes_since(const Revision& revision) const = 0;
    [[nodiscard]] virtual double radius() const = 0;
  };

  template <CollisionChecker<Curve> C>
  class Holder final : public Held {
   public:
    explicit Holder(const C& checker) : certified_{checker} {}

    [[nodiscard]] bool is_free(const Pose& pose) const override { return exact().is_free(pose); }
    [[nodiscard]] bool is_free(const Curve& curve) const override { return exact().is_free(curve); }

    [[nodiscard]] bool is_free(const Glide<Pose>& glide) const override {
      if constexpr (is_round) return is_free(Line<2>{glide.from().position(), glide.to().position()});
      else return certified_.is_free(glide);
    }

    [[nodiscard]] bool is_free(const Line<2>& line) const override {
      if constexpr (is_round) return exact().is_free(line);
      else return is_free(Glide<Pose>{detail::pose_of(line.from()), detail::pose_of(line.to()), line.length()});
    }

    [[nodiscard]] double clearance(const Pose& pose, double enough) const override {
      return exact().clearance(pose, enough);
    }
    [[nodiscard]] double gap(const Pose& pose, double most) const override { return exact().gap(pose, most); }
    [[nodiscard]] double swing() const override { return exact().swing(); }
    [[nodiscard]] RobotChecker grown(double margin) const override { return holding(exact().grown(margin)); }
    [[nodiscard]] RobotChecker core(double margin) const override { return holding(exact().core(margin)); }
    [[nodiscard]] bool is_disconnected(const detail::DisconnectionQuery& query) const override {
      return exact().is_disconnected(query);
    }
    [[nodiscard]] RobotChecker confined_to(const Box& room) const override {
      return holding(exact().confined_to(room));
    }
    [[nodiscard]] std::vector<double> free_headings([[maybe_unused]] const Point& position) const override {
      if constexpr (is_round) return {};
      else return exact().free_headings(position);
    }
    [[nodiscard]] Box bounds() const override { return exact().bounds(); }
    [[nodiscard]] const Revision& revision() const override { return exact().revision(); }
    [[nodiscard]] std::vector<Box> changes_since(const Revision& revision) const override {
      return exact().changes_since(revision);
    }

    [[nodiscard]] double radius() const override {
      if constexpr (is_round) return exact().radius();
      else return 0;
    }

   private:
    static constexpr bool is_round = CollisionChecker<C, Line<2>>;

    [[nodiscard]] const C& exact() const { return certified_.body(); }

    CertifiedChecker<C> certified_;
  };

  explicit RobotChecker(std::shared_ptr<const Held> held) : held_{std::move(held)} {}

  template <CollisionChecker<Curve> C>
  [[nodiscard]] static RobotChecker holding(const C& checker) {
    return RobotChecker{std::make_shared<const Holder<C>>(checker)};
  }

  std::shared_ptr<const Held> held_;
};

}  // namespace wend
