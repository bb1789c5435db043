#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "wend/arms/detail/arm_model.hpp"
#include "wend/arms/detail/joint_limits.hpp"
#include "wend/arms/detail/proof/static_contact.hpp"
#include "wend/collision/detail/body_tree.hpp"

namespace wend::detail {

/// Links that no planned joint moves relative to each other, merged into one body. Its joint's axis is its z axis.
struct RigidPart {
  std::size_t parent = 0;
  Frame3<float> mount = identity_frame;  ///< Its frame in its parent's, when its joint's value is 0.
  JointDrive drive{};
  bool slides = false;
  float least_slide = 0;
  float most_slide = 0;
  int depth = 0;     ///< The number of joints between it and the base.
  float length = 0;  ///< An upper bound on the distance of its frame from the origin.

  std::vector<Body> bodies{};
  std::vector<std::size_t> links{};  ///< The link of each body.
  std::vector<float> paddings{};     ///< The padding of each body.
  float most_padding = 0;
  BodyTree tree{};

  [[nodiscard]] const RoundedBox& bounding_box() const { return tree.bounding_box(); }

  /// Whether a whole turn of its variable returns it to the same pose on its parent.
  [[nodiscard]] bool is_periodic() const { return !slides && drive.multiplier == std::round(drive.multiplier); }
  [[nodiscard]] float extent() const { return length + bounding_box().extent(); }
};

/// How far each part's joint moves from the middle of an interval to its end.
using JointMoves = std::array<float, limits::moving_joints + 1>;

/// The joints between a still part and a moving one, in that order. They give the motion bounds on which continuous
/// collision detection rests, as conservative advancement does.
struct JointChain {
  struct Step {
    std::size_t part;
    float moment_arm;  ///< Bounds the moving part's distance from the joint's axis. It is 1 if the joint slides.
    float turns;       ///< 1 if the joint rotates, and 0 if it slides.
  };

  std::vector<Step> steps;
  float rounding = 0;  ///< A bound on the rounding error of the parts' relative pose, in metres.

  /// A bound on the Taylor remainder: how far a point can deviate from the path that the twist predicts. A point's
  /// second derivative by two joints is the first joint's axis crossed with its velocity by the second. So its norm is
  /// at most the second joint's moment arm, and is 0 if the first joint slides.
  [[nodiscard]] float taylor_remainder(const JointMoves& joint_moves) const {
    float sum = 0;
    float turned = 0;
    for (const auto& [part, moment_arm, turns] : steps) {
      sum += moment_arm * joint_moves[part] * (turns * joint_moves[part] + 2 * turned);
      turned += turns * joint_moves[part];
    }
    return sum / 2;
  }

  /// A bound on the distance that any point of the moving part travels.
  [[nodiscard]] float travel(const JointMoves& joint_moves) const {
    float sum = 0;
    for (const Step& step : steps) sum += step.moment_arm * joint_moves[step.part];
    return sum;
  }
};

/// An arm as a tree of rigid parts, in floats. The first part is the base, which does not move, and each other comes
/// after its parent. Coordinates run along the world's axes, and are measured from the first moving joint.
class KinematicTree {
 public:
  /// How far a state may exceed a joint limit and still be checked, in radians or metres. The bounds cover this much.
  static constexpr double excess = 0.02;

  explicit KinematicTree(const ArmModel& model) : space_{joint_limits(model, JointLimits::hard, excess)}, parts_(1) {
    const std::vector<JointDrive> drives = model.drives();
    const std::vector<Pose3> at_rest =
        model.poses([&](std::size_t joint) { return drives[joint].variable < 0 ? drives[joint].offset : 0; });
    const auto first =
        std::find_if(drives.begin(), drives.end(), [](const JointDrive& drive) { return drive.variable >= 0; });
    origin_ = at_rest[static_cast<std::size_t>(first - drives.begin())].position;

    // Each part's frame in the world, with the moving joints at 0.
    std::vector<Pose3> frames{{origin_}};
    for (std::size_t link = 0; link < model.links.size(); ++link) {
      std::size_t part = link == 0 ? 0 : part_of_[model.parents[link]];
      if (drives[link].variable >= 0) {
        const Joint& joint = model.joints[link];
        frames.push_back(at_rest[link] * Pose3{Vector<3>::Zero(), rotation_from_z(joint.axis)});
        add_part(part, frames[part].inverse() * frames.back(), drives[link], joint.type == JointType::prismatic);
        part = parts_.size() - 1;
      }
      part_of_.push_back(part);
      first_bodies_.push_back(parts_[part].bodies.size());
      for (const Solid& solid : model.links[link].solids) {
        parts_[part].bodies.push_back(body_of(solid, frames[part].inverse() * at_rest[link]));
        parts_[part].links.push_back(link);
        parts_[part].paddings.push_back(static_cast<float>(model.padding_of(link)));
        parts_[part].most_padding = greater(parts_[part].most_padding, parts_[part].paddings.back());
      }
    }
    for (RigidPart& part : parts_) part.tree = BodyTree{part.bodies};
  }

  [[nodiscard]] const JointSpace& space() const { return space_; }
  [[nodiscard]] const Vector<3>& origin() const { return origin_; }
  [[nodiscard]] const std::vector<RigidPart>& parts() const { return parts_; }
  [[nodiscard]] std::size_t part_of(std::size_t link) const { return part_of_[link]; }

  /// The index of a link's first body among the bodies of its part.
  [[nodiscard]] std::size_t first_body_of(std::size_t link) const { return first_bodies_[link]; }

  /// The joints between two parts, with their moment arms.
  [[nodiscard]] JointChain chain(std::size_t moving, std::size_t still) const {
    // The moving part's bounding sphere is carried towards the still part joint by joint. At each joint it grows to
    // contain every place that the joint can take it to.
    Vec3<float> centre = parts_[moving].bounding_box().centre();
    float radius = parts_[moving].bounding_box().size();
    JointChain chain{{}, rounding(parts_[moving], parts_[still])};
    constexpr float radius_slack = 1.001F;  // It covers the rounding of the radius.
    const auto cross_joint = [&](std::size_t index, float way) {
      const RigidPart& part = parts_[index];
      radius += part.slides ? (part.most_slide - part.least_slide) / 2 : std::hypot(centre.x, centre.y);
      centre = part.slides ? centre + Vec3<float>{0, 0, way * (part.most_slide + part.least_slide) / 2}
                           : Vec3<float>{0, 0, centre.z};
      chain.steps.insert(chain.steps.begin(),
                         {index, part.slides ? 1 : radius_slack * radius, part.slides ? 0.0F : 1.0F});
    };
    std::vector<std::size_t> way_down;
    while (moving != still) {
      if (moving > still) {
        cross_joint(moving, 1);
        centre = parts_[moving].mount.transform_point(centre);
        moving = parts_[moving].parent;
      } else {
        way_down.push_back(std::exchange(still, parts_[still].parent));
      }
    }
    for (; !way_down.empty(); way_down.pop_back()) {
      centre = parts_[way_down.back()].mount.local_point(centre);
      cross_joint(way_down.back(), -1);
    }
    return chain;
  }

 private:
  /// The rounding bound of forward kinematics. In units of `float_rounding`, a joint adds an error of at most 32 to the
  /// rotation: 6 from its angle, 9 from the sine and cosine, 2 from its mount, and 13 from the two products. It adds at
  /// most 8 times the distance from the origin to the position. The still part's errors count twice, once for its
  /// position and once for its rotation.
  [[nodiscard]] static float rounding(const RigidPart& moving, const RigidPart& still) {
    constexpr float each_joint = 40 * float_rounding;
    const float span = moving.extent() + still.extent();
    return each_joint *
               (static_cast<float>(moving.depth) * moving.extent() + 2 * static_cast<float>(still.depth) * span) +
           rounding_of_comparison(span);
  }

  void add_part(std::size_t parent, const Pose3& mount, const JointDrive& drive, bool slides) {
    require(parts_.size() <= limits::moving_joints, "the number of joints that move",
            static_cast<double>(parts_.size()), "at most 64");
    RigidPart part{parent, as<float>(frame_of(mount)), drive, slides};
    if (slides) {
      const double at_low = drive.multiplier * (space_.low()[drive.variable] - excess) + drive.offset;
      const double at_high = drive.multiplier * (space_.high()[drive.variable] + excess) + drive.offset;
      require_lengths("the travel of a prismatic joint", {at_low, at_high, 0});
      part.least_slide = static_cast<float>(min_of(at_low, at_high));
      part.most_slide = static_cast<float>(max_of(at_low, at_high));
    }
    part.depth = parts_[parent].depth + 1;
    part.length = parts_[parent].length + norm(part.mount.origin) + max_of(-part.least_slide, part.most_slide);
    parts_.push_back(std::move(part));
  }

  JointSpace space_;
  Vector<3> origin_;
  std::vector<RigidPart> parts_;
  std::vector<std::size_t> part_of_;
  std::vector<std::size_t> first_bodies_;
};

}  // namespace wend::detail
