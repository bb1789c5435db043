#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "wend/collision/detail/swept_motion.hpp"
#include "wend/geometry/detail/body.hpp"
#include "wend/geometry/detail/gjk.hpp"

namespace wend::detail {

/// The lanes of a swept motion that were not proved free.
struct Verdict {
  LaneMask touching = 0;   ///< The bodies collide in the middle of the interval.
  LaneMask undecided = 0;  ///< The interval is too long to decide.
};

/// How the lanes of a swept motion relate to each other.
enum class LaneLayout : std::uint8_t {
  independent,   ///< Each lane needs its own verdict.
  whole_motion,  ///< They are consecutive intervals of one motion, so the first contact decides.
  refinement     ///< The same, for a part of a motion that needs no containment test.
};

/// The narrow phase: proves that a moving body avoids a still one, by finding separating planes. It descends their
/// bounding-volume hierarchies, always into the larger box, until `test_plane` succeeds. At the leaves, GJK finds the
/// best plane between two triangles or primitive solids.
template <std::size_t Twists>
class SeparationProof {
 public:
  [[nodiscard]] static Verdict of(const Body& moving, const Body& still, const SweptMotion<Twists>& motion,
                                  LaneMask lanes, LaneLayout layout) {
    const PlaneTest first = test_plane(moving.box, still.box, still.nodes() == nullptr, motion);
    lanes &= ~first.apart.throughout;
    if (lanes == 0) return {};
    if (layout != LaneLayout::independent && (lanes & first.touching) != 0) return {lanes & first.touching};
    const SweptMotion<Twists> inner = motion.between(moving.tree != nullptr ? &moving.tree_frame : nullptr,
                                                     still.nodes() != nullptr ? &still.tree_frame : nullptr);
    SeparationProof separation{moving.tree, still, inner, lanes, layout};
    separation.touch(lanes & first.touching);
    const Node moving_solid{moving.box, 0, 1};
    const Node still_solid{still.box, 0, 1};
    const Node& root = moving.tree != nullptr ? moving.tree->root() : moving_solid;
    if (still.cloud != nullptr) separation.cull(root, swept_bounds(root.box, inner), *still.nodes(), lanes);
    else separation.descend(root, still.nodes() != nullptr ? *still.nodes() : still_solid, first, lanes);

    // If the surfaces never meet, one body may still contain the other. That cannot change during a motion, so one lane
    // decides it, and no test is needed if a plane separated the whole bodies in some lane.
    LaneMask suspects = layout == LaneLayout::independent ? separation.open_ : 0;
    if (layout == LaneLayout::whole_motion && lanes == SimdFloats::all && separation.verdict_.touching == 0)
      suspects = 1;
    for (; suspects != 0; suspects &= suspects - 1) {
      const Frame3<float> place = in_lane(motion.pose, first_lane(suspects));
      if (is_inside(moving, place, still) || is_inside(still, place.local_frame(identity_frame), moving))
        separation.touch(1U << first_lane(suspects));
    }
    return separation.verdict_;
  }

 private:
  using Node = BoundingNode;

  /// A cloud's node is split until it is this share of the moving one's size, since a box round points is mostly empty.
  static constexpr float cloud_node_share = 0.5F;
  static constexpr float shortest_offset = 1e-12F;   ///< In metres. It keeps normalising from dividing by 0.
  static constexpr float gjk_tolerance = 1.0F / 16;  ///< As a share of the rounding bound: well within the overlap.

  SeparationProof(const ObbTree* moving, const Body& still, const SweptMotion<Twists>& motion, LaneMask lanes,
                  LaneLayout layout)
      : moving_{moving},
        still_{still.tree},
        cloud_{still.cloud},
        still_nodes_{still.nodes()},
        motion_{&motion},
        layout_{layout},
        open_{lanes} {}

  void touch(LaneMask lanes) {
    verdict_.touching |= lanes;
    open_ = lanes == 0 || layout_ == LaneLayout::independent ? open_ & ~lanes : 0;
  }

  void defer(LaneMask lanes) {
    verdict_.undecided |= lanes;
    if (layout_ == LaneLayout::independent) open_ &= ~lanes;
  }

  /// Stops descending. The `hopeful` lanes, which a shorter interval may clear, are undecided, and the others collide.
  void give_up(LaneMask lanes, LaneMask hopeful) {
    touch(lanes & open_ & ~hopeful);
    defer(lanes & open_);
  }

  /// The lanes that still need work after a plane was tried. An undecided lane is kept if it may collide in its middle.
  /// Otherwise subdivision would converge on the moment of first contact, which is the hardest to decide.
  [[nodiscard]] LaneMask remaining(LaneMask lanes, const Separated& apart) const {
    return lanes & open_ & ~apart.throughout & ~(verdict_.undecided & apart.at_middle);
  }

  /// Descends the top of a cloud's tree. Its boxes are upright and larger than the moving one, so comparing them with
  /// that one's bounds excludes nearly as many as planes would, and is far cheaper.
  void cull(const Node& moving, const SweptBounds& bounds, const Node& still, LaneMask lanes) {
    if (still.is_leaf() || still.box.radius < moving.box.radius)
      return follow_up(moving, still, test_nodes(moving, still), lanes);
    const Node* const halves = still_nodes_ + still.first;
    const std::array<SimdFloats, 2> gaps{bounds.gap_to(halves[0].box), bounds.gap_to(halves[1].box)};
    const std::size_t closer = ((gaps[0] < gaps[1]) & lanes) != 0 ? 0 : 1;
    for (const std::size_t half : {closer, 1 - closer}) {
      if (const LaneMask left = lanes & open_ & ~(gaps[half] > 0); left != 0) cull(moving, bounds, halves[half], left);
    }
  }

  [[nodiscard]] PlaneTest test_nodes(const Node& moving, const Node& still) const {
    return cloud_ != nullptr && still.box.radius < moving.box.radius
               ? test_plane_on_moving(moving.box, still.box, *motion_)
               : test_plane(moving.box, still.box, still_nodes_ == nullptr, *motion_);
  }

  /// Records the contacts that a test found, and descends for the lanes that it left open.
  void follow_up(const Node& moving, const Node& still, const PlaneTest& test, LaneMask lanes) {
    touch(lanes & test.touching);
    if (const LaneMask left = remaining(lanes, test.apart); left != 0) descend(moving, still, test, left);
  }

  /// Descends into two nodes, for the lanes in which `test_plane` did not separate them.
  void descend(const Node& moving, const Node& still, const PlaneTest& test, LaneMask lanes) {
    const bool is_divisible = !still.is_leaf() || (cloud_ != nullptr && still.items > 1);
    const float fine_enough = cloud_ != nullptr
                                  ? greater(cloud_node_share * moving.box.radius, motion_->required.resolution)
                                  : moving.box.radius;
    const bool splits_still = is_divisible && (moving.is_leaf() || still.box.radius > fine_enough);
    if ((splits_still ? still : moving).box.radius < motion_->required.resolution)
      return give_up(lanes, test.apart.at_middle);
    // Independent lanes, such as a table's cells, may not be subdivided later, so for them the descent goes on.
    if (layout_ != LaneLayout::independent) defer(lanes & test.too_long);
    lanes = remaining(lanes, test.apart);
    if (lanes != 0 && normals_) lanes = remaining(lanes, separated(*normals_, moving.box, still.box));
    if (lanes == 0) return;
    if (moving.is_leaf() && !is_divisible) return compare_leaves(moving, still, lanes);
    if (splits_still && still.is_leaf()) return descend_to_points(moving, still, lanes);

    const Node* const halves = splits_still ? still_nodes_ + still.first : moving_->children(moving).data();
    const auto test_half = [&](const Node& half) {
      return test_nodes(splits_still ? moving : half, splits_still ? half : still);
    };
    const std::array<PlaneTest, 2> tests{test_half(halves[0]), test_half(halves[1])};
    touch(lanes & (tests[0].touching | tests[1].touching));
    const std::size_t closer = ((tests[0].distance < tests[1].distance) & lanes) != 0 ? 0 : 1;
    for (const std::size_t half : {closer, 1 - closer}) {
      if (const LaneMask left = remaining(lanes, tests[half].apart); left != 0)
        descend(splits_still ? moving : halves[half], splits_still ? halves[half] : still, tests[half], left);
    }
  }

  /// Treats each ball or box in a leaf of a cloud as a leaf of its own.
  [[gnu::noinline]] void descend_to_points(const Node& moving, const Node& leaf, LaneMask lanes) {
    for (std::size_t row = leaf.first; row < leaf.first + leaf.items; ++row) {
      const Node solid{cloud_->solid_of(cloud_->item(row)), 0, 1};
      follow_up(moving, solid, test_plane(moving.box, solid.box, true, *motion_), lanes);
    }
  }

  [[gnu::flatten]] void compare_leaves(const Node& moving, const Node& still, LaneMask lanes) {
    if (moving_ == nullptr) return compare_with_leaf(moving.box, still, lanes);
    for (const Triangle& triangle : moving_->triangles(moving)) {
      const Vec3<SimdFloats> offset =
          still.box.offset_of(still.box.frame.local_point(motion_->pose.transform_point(centroid(triangle))));
      const Vec3<SimdFloats> normal =
          still.box.frame.transform_direction(SimdFloats{1} / greater(norm(offset), shortest_offset) * offset);
      const Separated apart = separated(normal, triangle, still.box);
      const LaneMask left = remaining(lanes, apart);
      if (motion_->required.resolution > 0) give_up(left, apart.at_middle);
      else compare_with_leaf(triangle, still, left);
    }
  }

  template <ConvexShape Moving>
  void compare_with_leaf(const Moving& moving, const Node& still, LaneMask lanes) {
    if (still_ == nullptr) decide_by_gjk(moving, std::span<const RoundedBox>{&still.box, 1}, lanes);
    else decide_by_gjk(moving, still_->triangles(still), lanes);
  }

  /// Decides a convex shape against others, with planes from GJK. The previous planes are tried first, since they often
  /// separate the next shapes too.
  template <ConvexShape Moving, ConvexShape Still>
  [[gnu::noinline]] void decide_by_gjk(const Moving& moving, std::span<const Still> shapes, LaneMask lanes) {
    if ((lanes & open_) == 0) return;
    if (!normals_) normals_ = as<SimdFloats>(Vec3<float>{1, 0, 0});
    MinProjection low = min_projection(moving, *motion_, *normals_);
    for (const Still& still : shapes) {
      const LaneMask left = remaining(lanes, separated(low, max_projection(still, *normals_)));
      if (left == 0) continue;
      find_normals(moving, still, left);
      low = min_projection(moving, *motion_, *normals_);
      const Separated best = separated(low, max_projection(still, *normals_));
      give_up(left & ~best.throughout, best.at_middle);
    }
  }

  template <ConvexShape Moving, ConvexShape Still>
  void find_normals(const Moving& moving, const Still& still, LaneMask lanes) {
    for (; lanes != 0; lanes &= (lanes - 1) & open_) {
      const std::size_t lane = first_lane(lanes);
      const Frame3<float> pose = in_lane(motion_->pose, lane);
      const auto of_still = [&](const Vec3<double>& direction) { return support_point(still, direction); };
      const auto of_moving = [&](const Vec3<double>& direction) {
        return pose.transform_point(support_point(moving, pose.local_direction(direction)));
      };
      const float contact = ball_radius_of(moving) + ball_radius_of(still) + motion_->required.contact_below();
      const auto normal =
          separating_direction(of_still, of_moving, contact, motion_->required.rounding * gjk_tolerance);
      if (normal) set_lane(*normals_, lane, as<float>(*normal));
      else touch(1U << lane);
    }
  }

  /// Compares two shapes' projections on the same unit normals.
  [[nodiscard]] Separated separated(const MinProjection& low, const SimdFloats& high) const {
    return {low.throughout - high > motion_->required.free_above(),
            low.at_middle - high > motion_->required.contact_below()};
  }

  template <ConvexShape Moving>
  [[nodiscard]] Separated separated(const Vec3<SimdFloats>& normal, const Moving& moving,
                                    const RoundedBox& still) const {
    return separated(min_projection(moving, *motion_, normal), max_projection(still, normal));
  }

  const ObbTree* moving_;  ///< Each of these three is null unless its body is of that kind.
  const ObbTree* still_;
  const PointTree* cloud_;
  const Node* still_nodes_;
  const SweptMotion<Twists>* motion_;
  LaneLayout layout_;
  LaneMask open_;  ///< The lanes that are still being worked on.
  Verdict verdict_;
  std::optional<Vec3<SimdFloats>> normals_;  ///< Those of the planes that GJK found last.
};

/// The discrete collision test: the lanes in which two bodies lack the required gap. `poses` place the moving body's
/// parent frame in the still one's.
[[nodiscard]] inline LaneMask touching_lanes(const Body& moving, const Body& still, const Frame3<SimdFloats>& poses,
                                             const RequiredGap& required, LaneMask lanes = SimdFloats::all) {
  return SeparationProof<0>::of(moving, still, {poses, {}, 0, required, 0}, lanes, LaneLayout::independent).touching;
}

}  // namespace wend::detail
