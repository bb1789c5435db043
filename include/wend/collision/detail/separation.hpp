#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "wend/collision/detail/passage.hpp"
#include "wend/geometry/detail/body.hpp"
#include "wend/geometry/detail/gjk.hpp"

namespace wend::detail {

/// The lanes of a swept motion that were not proved free.
struct Verdict {
  LaneSet touching = 0;  ///< The bodies collide in the middle of the interval.
  LaneSet unsure = 0;    ///< The interval is too long to decide.
};

/// How the lanes of a swept motion relate to each other.
enum class Stretches : std::uint8_t {
  apart,        ///< Each lane needs its own verdict.
  in_a_row,     ///< They are consecutive intervals of one motion, so the first contact decides.
  within_a_row  ///< The same, for a part of a motion whose containment test has been done.
};

/// The narrow phase: proves that a moving body avoids a still one, by finding separating planes. It descends their
/// bounding-volume hierarchies, always into the larger box, until `test_plane` succeeds. At the leaves, GJK finds the
/// best plane between two triangles or primitive solids.
template <std::size_t Twists>
class Separation {
 public:
  [[nodiscard]] static Verdict of(const Body& moving, const Body& still, const Passage<Twists>& passage, LaneSet lanes,
                                  Stretches stretches) {
    const Glance first = glance(moving.block, still.block, still.tree == nullptr, passage);
    lanes &= ~first.apart.throughout;
    if (lanes == 0) return {};
    if (stretches != Stretches::apart && (lanes & first.touching) != 0) return {lanes & first.touching};
    const Passage<Twists> inner = passage.between(moving.tree != nullptr ? &moving.tree_frame : nullptr,
                                                  still.tree != nullptr ? &still.tree_frame : nullptr);
    Separation separation{moving.tree, still.tree, inner, lanes, stretches};
    separation.touch(lanes & first.touching);
    const Node moving_solid{moving.block, 0, 1};
    const Node still_solid{still.block, 0, 1};
    separation.look_closer(moving.tree != nullptr ? moving.tree->root() : moving_solid,
                           still.tree != nullptr ? still.tree->root() : still_solid, first, lanes);

    // If the surfaces never meet, one body may still contain the other. That cannot change during a motion, so one lane
    // decides it, and no test is needed if a plane separated the whole bodies in some lane.
    LaneSet suspects = stretches == Stretches::apart ? separation.open_ : 0;
    if (stretches == Stretches::in_a_row && lanes == Lanes::all && separation.verdict_.touching == 0) suspects = 1;
    for (; suspects != 0; suspects &= suspects - 1) {
      const Frame3<float> place = in_lane(passage.pose, first_lane(suspects));
      if (is_inside(moving, place, still) || is_inside(still, place.own_frame(identity_frame), moving))
        separation.touch(1U << first_lane(suspects));
    }
    return separation.verdict_;
  }

 private:
  using Node = MeshTree::Node;

  static constexpr float shortest_offset = 1e-12F;   ///< In metres. It keeps normalising from dividing by 0.
  static constexpr float gjk_tolerance = 1.0F / 16;  ///< As a share of the rounding bound: well within the overlap.

  Separation(const MeshTree* moving, const MeshTree* still, const Passage<Twists>& passage, LaneSet lanes,
             Stretches stretches)
      : moving_{moving}, still_{still}, passage_{&passage}, stretches_{stretches}, open_{lanes} {}

  void touch(LaneSet lanes) {
    verdict_.touching |= lanes;
    open_ = lanes == 0 || stretches_ == Stretches::apart ? open_ & ~lanes : 0;
  }

  void put_off(LaneSet lanes) {
    verdict_.unsure |= lanes;
    if (stretches_ == Stretches::apart) open_ &= ~lanes;
  }

  /// Stops descending. The `hopeful` lanes, which a shorter interval may clear, are undecided, and the others collide.
  void give_up(LaneSet lanes, LaneSet hopeful) {
    touch(lanes & open_ & ~hopeful);
    put_off(lanes & open_);
  }

  /// The lanes that still need work after a plane was tried. An undecided lane is kept if it may collide in its middle.
  /// Otherwise subdivision would converge on the moment of first contact, which is the hardest to decide.
  [[nodiscard]] LaneSet left_of(LaneSet lanes, const Parting& apart) const {
    return lanes & open_ & ~apart.throughout & ~(verdict_.unsure & apart.midway);
  }

  /// Descends into two nodes, for the lanes in which `test_plane` did not separate them.
  void look_closer(const Node& moving, const Node& still, const Glance& seen, LaneSet lanes) {
    const bool splits_still = !still.is_leaf() && (moving.is_leaf() || still.block.radius > moving.block.radius);
    if ((splits_still ? still : moving).block.radius < passage_->room.grain) return give_up(lanes, seen.apart.midway);
    // Independent lanes, such as a table's cells, may not be subdivided later, so for them the descent goes on.
    if (stretches_ != Stretches::apart) put_off(lanes & seen.hurried);
    lanes = left_of(lanes, seen.apart);
    if (lanes != 0 && normals_) lanes = left_of(lanes, parting(*normals_, moving.block, still.block));
    if (lanes == 0) return;
    if (moving.is_leaf() && still.is_leaf()) return compare_leaves(moving, still, lanes);

    const std::span<const Node, 2> halves = splits_still ? still_->children(still) : moving_->children(moving);
    const auto glance_at = [&](const Node& half) {
      return glance((splits_still ? moving : half).block, (splits_still ? half : still).block, still_ == nullptr,
                    *passage_);
    };
    const std::array<Glance, 2> glances{glance_at(halves[0]), glance_at(halves[1])};
    touch(lanes & (glances[0].touching | glances[1].touching));
    const std::size_t closer = ((glances[0].distance < glances[1].distance) & lanes) != 0 ? 0 : 1;
    for (const std::size_t half : {closer, 1 - closer}) {
      if (const LaneSet left = left_of(lanes, glances[half].apart); left != 0)
        look_closer(splits_still ? moving : halves[half], splits_still ? halves[half] : still, glances[half], left);
    }
  }

  [[gnu::flatten]] void compare_leaves(const Node& moving, const Node& still, LaneSet lanes) {
    if (moving_ == nullptr) return compare_with_leaf(moving.block, still, lanes);
    for (const Facet& facet : moving_->facets(moving)) {
      const Triple<Lanes> offset =
          still.block.offset_of(still.block.frame.own_point(passage_->pose.outer_point(centroid(facet))));
      const Triple<Lanes> normal =
          still.block.frame.outer_direction(Lanes{1} / greater(norm(offset), shortest_offset) * offset);
      const Parting apart = parting(normal, facet, still.block);
      const LaneSet left = left_of(lanes, apart);
      if (passage_->room.grain > 0) give_up(left, apart.midway);
      else compare_with_leaf(facet, still, left);
    }
  }

  template <ConvexShape Moving>
  void compare_with_leaf(const Moving& moving, const Node& still, LaneSet lanes) {
    if (still_ == nullptr) settle(moving, std::span<const Block>{&still.block, 1}, lanes);
    else settle(moving, still_->facets(still), lanes);
  }

  /// Decides a convex shape against others, with planes from GJK. The previous planes are tried first, since they often
  /// separate the next shapes too.
  template <ConvexShape Moving, ConvexShape Still>
  [[gnu::noinline]] void settle(const Moving& moving, std::span<const Still> shapes, LaneSet lanes) {
    if ((lanes & open_) == 0) return;
    if (!normals_) normals_ = as<Lanes>(Triple<float>{1, 0, 0});
    Lowest low = lowest(moving, *passage_, *normals_);
    for (const Still& still : shapes) {
      const LaneSet left = left_of(lanes, parting(low, highest(still, *normals_)));
      if (left == 0) continue;
      find_normals(moving, still, left);
      low = lowest(moving, *passage_, *normals_);
      const Parting best = parting(low, highest(still, *normals_));
      give_up(left & ~best.throughout, best.midway);
    }
  }

  template <ConvexShape Moving, ConvexShape Still>
  void find_normals(const Moving& moving, const Still& still, LaneSet lanes) {
    for (; lanes != 0; lanes &= (lanes - 1) & open_) {
      const std::size_t lane = first_lane(lanes);
      const Frame3<float> pose = in_lane(passage_->pose, lane);
      const auto way = way_apart([&](const Triple<double>& direction) { return farthest(still, direction); },
                                 [&](const Triple<double>& direction) {
                                   return pose.outer_point(farthest(moving, pose.own_direction(direction)));
                                 },
                                 ball_of(moving) + ball_of(still) + passage_->room.touching(),
                                 passage_->room.rounding * gjk_tolerance);
      if (way) set_lane(*normals_, lane, as<float>(*way));
      else touch(1U << lane);
    }
  }

  /// Compares two shapes' projections on the same unit normals.
  [[nodiscard]] Parting parting(const Lowest& low, const Lanes& high) const {
    return {low.ever - high > passage_->room.proved(), low.midway - high > passage_->room.touching()};
  }

  template <ConvexShape Moving>
  [[nodiscard]] Parting parting(const Triple<Lanes>& normal, const Moving& moving, const Block& still) const {
    return parting(lowest(moving, *passage_, normal), highest(still, normal));
  }

  const MeshTree* moving_;
  const MeshTree* still_;
  const Passage<Twists>* passage_;
  Stretches stretches_;
  LaneSet open_;  ///< The lanes that are still being worked on.
  Verdict verdict_;
  std::optional<Triple<Lanes>> normals_;  ///< Those of the planes that GJK found last.
};

/// The discrete collision test: the lanes in which two bodies lack the required gap. `poses` place the moving body's
/// parent frame in the still one's.
[[nodiscard]] inline LaneSet touching_lanes(const Body& moving, const Body& still, const Frame3<Lanes>& poses,
                                            const Room& room, LaneSet lanes = Lanes::all) {
  return Separation<0>::of(moving, still, {poses, {}, 0, room, 0}, lanes, Stretches::apart).touching;
}

}  // namespace wend::detail
