#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "wend/arms/detail/arm_model.hpp"
#include "wend/collision/detail/separation.hpp"
#include "wend/core/random.hpp"

namespace wend::detail {

/// A solid of a link, in a frame in which the link stands at `place`.
[[nodiscard]] inline Body body_of(const Solid& solid, const Pose3& place) {
  return {solid, place * solid.pose * Pose3{middle_of(solid)}};
}

[[nodiscard]] inline Frame3<Lanes> in_lanes(const std::array<Pose3, Lanes::count>& poses) {
  Frame3<Lanes> frames = as<Lanes>(identity_frame);
  for (std::size_t lane = 0; lane < Lanes::count; ++lane) {
    const Frame3<float> frame = as<float>(frame_of(poses[lane]));
    set_lane(frames.x, lane, frame.x);
    set_lane(frames.y, lane, frame.y);
    set_lane(frames.z, lane, frame.z);
    set_lane(frames.origin, lane, frame.origin);
  }
  return frames;
}

/// For two bodies that are placed directly, and not through joints.
[[nodiscard]] inline Room room_between(const Body& a, const Body& b) {
  return {rounding_of_comparison(a.extent() + b.extent())};
}

/// Of two bodies in one frame.
[[nodiscard]] inline bool touch(const Body& a, const Body& b) {
  return touching_lanes(a, b, as<Lanes>(identity_frame), room_between(a, b), 1) != 0;
}

/// Whether two bodies that do not move on each other do more than rest against each other, as a base rests on a floor
/// or a thing on a finger: whether they still touch when one is lifted 5 mm, along whichever of its axes.
[[nodiscard]] inline bool is_sunk_in(const Body& body, const Body& other, const Eigen::Quaterniond& axes) {
  std::array<Pose3, Lanes::count> lifts{};
  for (std::size_t lift = 0; lift < 6; ++lift)
    lifts[lift].position = axes * Vector<3>::Unit(static_cast<int>(lift / 2)) * (lift % 2 == 0 ? 0.005 : -0.005);
  return touch(body, other) && touching_lanes(body, other, in_lanes(lifts), room_between(body, other)) == Lanes::all;
}

/// Which links of an arm must be kept apart.
class LinkPairs {
 public:
  std::vector<std::pair<std::size_t, std::size_t>> checked;
  std::vector<NamePair> neighbors;        ///< Left out, though nobody allowed it.
  std::vector<NamePair> always_touching;  ///< The same.

  explicit LinkPairs(const ArmModel& model) : model_{&model}, leaders_{model.leaders()} {
    for (const Link& link : model.links) {
      std::vector<Body>& bodies = bodies_.emplace_back();
      for (const Solid& solid : link.solids) bodies.push_back(body_of(solid, {}));
    }
    for (std::size_t later = 0; later < model.links.size(); ++later) {
      for (std::size_t earlier = 0; earlier < later; ++earlier) sort_out(earlier, later);
    }
  }

 private:
  static constexpr std::size_t states = 512;

  void sort_out(std::size_t earlier, std::size_t later) {
    const Link& a = model_->links[earlier];
    const Link& b = model_->links[later];
    if (a.solids.empty() || b.solids.empty() || model_->allows(a.name, b.name)) return;
    const bool is_robot = !model_->is_attached[earlier] && !model_->is_attached[later];
    if (is_robot && welded_to(earlier) == welded_to(later)) return;
    if (solid_parent(later) == earlier) {
      if (is_robot) neighbors.emplace_back(a.name, b.name);
    } else if (is_robot && always_touch(earlier, later)) {
      always_touching.emplace_back(a.name, b.name);
    } else {
      checked.emplace_back(earlier, later);
    }
  }

  /// The first link that a link is joined to by fixed joints alone.
  [[nodiscard]] std::size_t welded_to(std::size_t link) const {
    while (link != 0 && model_->joints[link].type == JointType::fixed) link = model_->parents[link];
    return link;
  }

  /// Links that are only frames do not count.
  [[nodiscard]] std::size_t solid_parent(std::size_t link) const {
    link = model_->parents[link];
    while (link != 0 && model_->links[link].solids.empty()) link = model_->parents[link];
    return link;
  }

  /// Of each link, in one of some random states. Every joint moves, whichever are planned for.
  [[nodiscard]] const std::vector<Pose3>& poses_in(std::size_t state) {
    while (poses_.size() <= state) {
      std::vector<double> values;
      for (const Joint& joint : model_->joints)
        values.push_back(joint.type == JointType::continuous ? random_.uniform(-pi, pi)
                                                             : random_.uniform(joint.low, joint.high));
      poses_.push_back(model_->poses_at(values, leaders_));
    }
    return poses_[state];
  }

  [[nodiscard]] bool always_touch(std::size_t a, std::size_t b) {
    for (std::size_t first = 0; first < states; first += Lanes::count) {
      std::array<Pose3, Lanes::count> places;
      for (std::size_t lane = 0; lane < Lanes::count; ++lane) {
        const std::vector<Pose3>& poses = poses_in(first + lane);
        places[lane] = poses[a].inverse() * poses[b];
      }
      const Frame3<Lanes> lanes = in_lanes(places);
      LaneSet touching = 0;
      for (const Body& still : bodies_[a]) {
        for (const Body& moving : bodies_[b])
          touching |= touching_lanes(moving, still, lanes, room_between(moving, still), Lanes::all & ~touching);
      }
      if (touching != Lanes::all) return false;
    }
    return true;
  }

  const ArmModel* model_;
  std::vector<Drive> leaders_;
  std::vector<std::vector<Body>> bodies_;  ///< Of each link, in its frame.
  Random random_{0};
  std::vector<std::vector<Pose3>> poses_;
};

}  // namespace wend::detail
