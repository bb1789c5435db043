#pragma once

#include <memory>
#include <stdexcept>
#include <vector>

#include "wend/collision/certified_checker.hpp"
#include "wend/collision/disc_checker.hpp"
#include "wend/collision/polygon_checker.hpp"
#include "wend/navigation/robot_checker.hpp"

namespace wend {

template <CollisionChecker<Curve> C>
class RobotChecker::Holder final : public Held {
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
  [[nodiscard]] RobotChecker confined_to(const Box& box) const override { return holding(exact().confined_to(box)); }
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

template <CollisionChecker<Curve> C>
RobotChecker RobotChecker::holding(const C& checker) {
  return RobotChecker{std::make_shared<const Holder<C>>(checker)};
}

template <PlanarWorld World>
RobotChecker::RobotChecker(const World& world, const Robot& robot)
    : RobotChecker{robot.footprint ? holding(PolygonChecker{world, *robot.footprint})
                                   : holding(DiscChecker{world, robot.radius})} {
  if (robot.footprint && robot.radius != 0)
    throw std::invalid_argument{"the robot has both a radius and a footprint; keep one"};
}

}  // namespace wend
