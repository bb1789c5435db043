#pragma once

#include <wend/arms.hpp>

#include "support/solids.hpp"

// Arms for tests, and a judge of them that shares nothing with the library's kinematics.
namespace arms {

using solids::V3;

inline Pose3 at(double x, double y, double z) { return {{x, y, z}}; }

/// A rod a metre long that swings about z, from along x.
inline Arm pendulum(const Solid& rod = {centred_box(1, 0.02, 0.02), at(0.5, 0, 0)},
                    JointType type = JointType::revolute) {
  return Arm{{"base"}}.add({"swing", type, "base", {}, V3::UnitZ(), -3, 3}, {"rod", {rod}});
}

/// A cube of 10 cm that slides along x and z, at 1 m/s and 1 m/s^2.
inline Arm gantry() {
  Arm arm{{"frame"}};
  arm.add({"x", JointType::prismatic, "frame", {}, V3::UnitX(), -2, 2, 1, 1}, {"bridge"});
  return arm.add({"z", JointType::prismatic, "bridge", {}, V3::UnitZ(), -2, 2, 1, 1},
                 {"head", {{centred_box(0.1, 0.1, 0.1)}}});
}

/// Six joints, 0.9 m of reach, and a hand with a frame `tool` 5 cm beyond it.
inline Arm six_joints() {
  const auto tube = [](double radius, double from, double to) {
    return Solid{Cylinder{radius, to - from}, at(0, 0, (from + to) / 2)};
  };
  const auto turning = [](const std::string& name, const std::string& parent, double height, const V3& axis,
                          double limit) {
    return Joint{name, JointType::revolute, parent, at(0, 0, height), axis, -limit, limit, 2};
  };
  Arm arm{{"base", {tube(0.08, 0, 0.1)}}};
  arm.add(turning("waist", "base", 0.1, V3::UnitZ(), 3), {"turret", {tube(0.05, 0, 0.1)}});
  arm.add(turning("shoulder", "turret", 0.1, V3::UnitY(), 1.8),
          {"upper", {{centred_box(0.06, 0.06, 0.36), at(0, 0, 0.2)}}});
  arm.add(turning("elbow", "upper", 0.4, V3::UnitY(), 2.6),
          {"fore", {{solids::star(4, 0.035, 0.025, 0.3), at(0, 0, 0.15)}}});
  arm.add(turning("twist", "fore", 0.3, V3::UnitZ(), 3), {"wrist", {{Sphere{{0, 0, 0.04}, 0.03}}}});
  arm.add(turning("bend", "wrist", 0.04, V3::UnitY(), 2), {"flange", {tube(0.02, 0.02, 0.07)}});
  arm.add(turning("roll", "flange", 0.07, V3::UnitZ(), 3), {"hand", {{centred_box(0.03, 0.1, 0.04), at(0, 0, 0.02)}}});
  return arm.add({"tool", JointType::fixed, "hand", at(0, 0, 0.09)}, {"tool"});
}

/// A floor, and a wall that the arm must lift its hand over between `left_of_wall` and `right_of_wall`.
inline Scene3 walled_floor() {
  return Scene3{}
      .add(Solid{centred_box(3, 3, 0.1), at(0, 0, -0.05), "floor"})
      .add(Solid{centred_box(0.7, 0.04, 0.5), at(0.65, 0, 0.25), "wall"});
}
inline VectorX left_of_wall() { return VectorX{{0.8, 0.8, 1.3, 0.0, 0.5, 0.0}}; }
inline VectorX right_of_wall() { return VectorX{{-0.8, 0.9, 1.1, 0.5, 0.6, 1.0}}; }

/// A tree of joints of every kind, on a base that may be far from the origin.
inline Arm any_arm(Random& random) {
  Arm arm{{"0", {solids::any_solid(random, 0.15)}}};
  arm.place_base({(random.chance(0.3) ? 1e4 : 1) * random.in_unit_ball<3>(), solids::any_turn(random)});
  for (int link = 1, count = random.integer(2, 7); link <= count; ++link) {
    const int parent = random.chance(0.75) ? link - 1 : random.integer(0, link - 1);
    constexpr std::array types{JointType::revolute, JointType::revolute, JointType::continuous, JointType::prismatic,
                               JointType::fixed};
    Joint joint{"j" + std::to_string(link),
                types[static_cast<std::size_t>(random.integer(0, link == 1 ? 2 : 4))],
                std::to_string(parent),
                {0.3 * random.normal_vector<3>().normalized(), solids::any_turn(random)},
                random.normal_vector<3>()};
    const double range = joint.type == JointType::prismatic ? 0.3 : 4;
    joint.low = random.uniform(-range, range / 4);
    joint.high = joint.low + random.uniform(range / 4, 2 * range);
    if (link > 1 && joint.type != JointType::prismatic && random.chance(0.2))
      joint.mimic = Mimic{"j1", random.chance(0.5) ? -1 : random.uniform(-2, 2), random.uniform(-1, 1)};
    Link body{std::to_string(link)};
    for (int solid = random.integer(link == count ? 1 : 0, 2); solid > 0; --solid)
      body.solids.push_back(solids::any_solid(random, 0.25));
    arm.add(joint, body);
  }
  return arm;
}

inline VectorX any_state(const Arm& arm, Random& random) {
  const JointSpace space = arm.joint_space();
  return space.from_unit_cube(random.in_unit_cube<Eigen::Dynamic>(space.size()));
}

/// The tests' oracle: measures an arm's clearance by brute force.
class Judge {
 public:
  Judge(const Arm& arm, const Scene3& scene) : arm_{arm}, planned_{arm.planned_joints()} {
    for (const Solid& solid : scene.solids()) obstacles_.emplace_back(solid);
    for (const Box3& box : scene.boxes()) obstacles_.emplace_back(Solid{box});
    for (const Sphere& sphere : scene.spheres()) obstacles_.emplace_back(Solid{sphere});
    welded_to_.push_back(0);
    for (const Joint& joint : arm.joints()) {
      parents_.push_back(
          static_cast<std::size_t>(std::ranges::find(arm.links(), joint.parent, &Link::name) - arm.links().begin()));
      welded_to_.push_back(joint.type == JointType::fixed ? welded_to_[parents_.back()] : welded_to_.size());
    }
    for (std::size_t link = 0; link < arm.links().size(); ++link) {
      for (const Solid& solid : arm.links()[link].solids) shells_.emplace_back(link, solid);
    }
    for (const auto& list : {arm.unchecked_neighbors(), arm.always_touching()})
      left_out_.insert(list.begin(), list.end());
    const Pose3 base = arm.poses(VectorX::Zero(std::ssize(planned_)))[0];
    base_ = Eigen::Translation3d{base.position} * base.orientation;
  }

  /// Forward kinematics by matrices and Rodrigues's formula.
  [[nodiscard]] std::vector<Eigen::Isometry3d> poses(const VectorX& state) const {
    std::vector all{base_};
    for (const Joint& joint : arm_.joints()) {
      const V3 k = joint.axis.normalized();
      const Eigen::Matrix3d skew{{0, -k.z(), k.y()}, {k.z(), 0, -k.x()}, {-k.y(), k.x(), 0}};
      const double value = value_of(joint, state);
      Eigen::Isometry3d move = Eigen::Isometry3d::Identity();
      if (joint.type == JointType::prismatic) move.translation() = value * k;
      else move.linear() += std::sin(value) * skew + (1 - std::cos(value)) * skew * skew;
      all.push_back(all[parents_[all.size() - 1]] * Eigen::Translation3d{joint.origin.position} *
                    joint.origin.orientation * move);
    }
    return all;
  }

  /// The distance of the moving links from the world and, unless `world_only`, from each other. It is at most `enough`.
  [[nodiscard]] double clearance(const VectorX& state, double enough, bool world_only = false) const {
    const std::vector<Eigen::Isometry3d> placed = poses(state);
    std::vector<solids::Shell> moved;
    for (const auto& [link, shell] : shells_) {
      moved.push_back(shell.moved(placed[link]));
      for (std::size_t index = 0; index < obstacles_.size() && welded_to_[link] != 0; ++index)
        enough = distance(moved.back(), obstacles_[index], enough);
      for (std::size_t index = 0; index + 1 < moved.size() && !world_only; ++index) {
        const std::size_t other = shells_[index].first;
        const NamePair names{arm_.links()[other].name, arm_.links()[link].name};
        if (welded_to_[other] != welded_to_[link] && !left_out_.contains(names) &&
            !arm_.allows_contact(names.first, names.second))
          enough = distance(moved.back(), moved[index], enough);
      }
    }
    return enough;
  }

  /// The least clearance along a line. It samples densely, and then refines each local minimum.
  [[nodiscard]] double clearance(const VectorX& from, const VectorX& to, double enough, bool world_only = false) const {
    const auto along = [&](double share) {
      return clearance(from + std::clamp(share, 0.0, 1.0) * (to - from), enough + 0.02, world_only);
    };
    const double step = 1 / std::ceil((to - from).norm() / 0.01 + 1);
    double least = enough, before = infinity, here = along(0);
    for (double share = 0; share < 1 + step / 2; share += step) {
      const double after = share + step > 1 + step / 2 ? infinity : along(share + step);
      if (here < before && here <= after && here < enough + 0.02) {
        double best = share, lowest = here;
        for (double hop = step / 2; hop > step / 2000; hop /= 2) {
          for (const double other : {best - hop, best + hop}) {
            if (const double gap = along(other); gap < lowest) std::tie(best, lowest) = std::pair{other, gap};
          }
        }
        least = std::min(least, lowest);
      }
      before = std::exchange(here, after);
    }
    return least;
  }

  [[nodiscard]] double clearance(const Path<ArmMotion>& path, double enough = 1e-3, bool world_only = false) const {
    for (const ArmMotion& motion : path.motions()) enough = clearance(motion.from(), motion.to(), enough, world_only);
    return enough;
  }

 private:
  [[nodiscard]] double value_of(const Joint& joint, const VectorX& state) const {
    if (joint.type == JointType::fixed) return 0;
    if (joint.mimic)
      return joint.mimic->multiplier * value_of(arm_.joint(joint.mimic->joint), state) + joint.mimic->offset;
    const auto found = std::ranges::find(planned_, joint.name);
    return found != planned_.end() ? state[found - planned_.begin()] : arm_.held(joint.name);
  }

  Arm arm_;
  std::vector<std::string> planned_;
  Eigen::Isometry3d base_;
  std::vector<std::size_t> parents_;
  std::vector<std::size_t> welded_to_;
  std::vector<std::pair<std::size_t, solids::Shell>> shells_;
  std::vector<solids::Shell> obstacles_;
  std::set<NamePair> left_out_;
};

}  // namespace arms
