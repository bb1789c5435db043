#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "wend/io/detail/moveit/moveit_message.hpp"

namespace wend::detail {

/// Parses the constraints on positions and orientations of a moveit_msgs/Constraints, for a goal or a path.
class RegionParser {
 public:
  explicit RegionParser(const MoveItMessage& message) : message_{message}, yaml_{message.yaml()} {}

  /// The first position and the first orientation of a link make one region.
  [[nodiscard]] std::vector<PoseGoal> parse(const YamlValue& constraints) const {
    std::vector<PoseGoal> regions;
    std::vector<std::string> unoriented;
    for (const YamlValue& place : message_.items(constraints, "position_constraints")) {
      regions.push_back(position(place));
      unoriented.push_back(message_.text(place, "link_name"));
    }
    for (const YamlValue& turn : message_.items(constraints, "orientation_constraints")) {
      const auto [link, on_link] = frame_on_robot(turn);
      const auto same = std::find(unoriented.begin(), unoriented.end(), message_.text(turn, "link_name"));
      if (same == unoriented.end()) {
        add_orientation(turn, on_link.orientation, regions.emplace_back(PoseGoal{link, {}, infinity}));
        continue;
      }
      same->clear();
      add_orientation(turn, on_link.orientation, *(regions.begin() + (same - unoriented.begin())));
    }
    return regions;
  }

 private:
  /// The tightest tolerance, in metres or radians. Inverse kinematics cannot meet one of zero.
  static constexpr double min_tolerance = 1e-6;

  /// An attached object and each of its subframes has a fixed pose on a link.
  [[nodiscard]] std::pair<std::string, Pose3> frame_on_robot(const YamlValue& constraint) const {
    constraint.ignore({"weight"});
    const std::string name = message_.text(constraint, "link_name");
    const std::optional<MoveItFrames::Frame> found = message_.frames().find(name);
    if (!found || found->link.empty())
      yaml_.fail(constraint, "a constraint is for link " + quoted_name(name) + ", which the robot does not have");
    return message_.frames().required(constraint, name);
  }

  [[nodiscard]] const YamlValue& single_item(const YamlValue& region, const std::string& key) const {
    return yaml_.list(message_.field(region, "a constraint's region", key), key,
                      "a list of one; Wend does not support another number", 1, 1)[0];
  }

  /// A cylinder counts as the largest box within it.
  [[nodiscard]] PoseGoal position(const YamlValue& place) const {
    const auto [link, on_link] = frame_on_robot(place);
    const YamlValue& region = message_.field(place, "a position constraint", "constraint_region");
    PoseGoal goal{link, message_.frames().of_header(place) * message_.pose(single_item(region, "primitive_poses")),
                  min_tolerance, Vector<3>::Constant(pi)};
    const Solid solid = message_.primitive(single_item(region, "primitives"));
    if (const auto* const ball = std::get_if<Sphere>(&solid.shape))
      goal.distance_tolerance = max_of(ball->radius, min_tolerance);
    if (const auto* const box = std::get_if<Box3>(&solid.shape)) goal.box = box->high;
    if (const auto* const cylinder = std::get_if<Cylinder>(&solid.shape))
      goal.box = {cylinder->radius / std::numbers::sqrt2, cylinder->radius / std::numbers::sqrt2, cylinder->length / 2};
    goal.box_axes = goal.pose.orientation;
    const YamlValue* const offset = place.find("target_point_offset");
    goal.point =
        on_link * (offset != nullptr ? message_.coordinates<3>(*offset, "target_point_offset") : Vector<3>::Zero());
    return goal;
  }

  /// The tolerances bound Euler angles about the goal's axes, or else a rotation vector in the header's frame.
  void add_orientation(const YamlValue& turn, const Eigen::Quaterniond& on_link, PoseGoal& goal) const {
    const Eigen::Quaterniond header = message_.frames().of_header(turn).orientation;
    const YamlValue& given = message_.field(turn, "an orientation constraint", "orientation");
    if (message_.coordinates<4>(given, "an orientation").isZero(0))
      yaml_.fail(given, "the orientation of a constraint is a quaternion of zero, which is no rotation");
    const Eigen::Quaterniond aim = header * message_.orientation(given);
    const double kind = message_.number(turn, "parameterization", 0);
    if (kind != 0 && kind != 1) yaml_.fail(turn, "parameterization is " + to_text(kind) + ", but must be 0 or 1");
    goal.pose.orientation = aim * on_link.conjugate();
    goal.angle_error = kind == 0 ? AngleError::euler_xyz : AngleError::rotation_vector;
    goal.tolerance_axes = kind == 0 ? aim : header;
    for (int axis = 0; axis < 3; ++axis) {
      const std::string key = std::string{"absolute_"} + "xyz"[axis] + "_axis_tolerance";
      goal.angle_tolerance[axis] = max_of(std::abs(message_.number(turn, key, 0)), min_tolerance);
    }
  }

  const MoveItMessage& message_;
  const YamlFile& yaml_;
};

}  // namespace wend::detail
