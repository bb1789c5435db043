#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "wend/geometry/detail/bounding_node.hpp"
#include "wend/geometry/detail/capsule.hpp"
#include "wend/geometry/detail/surface.hpp"

namespace wend::detail {

/// The indices of some points along a Z-order curve. Each key has the Morton code in its high half, and the index in
/// its low half.
[[nodiscard]] inline std::vector<std::uint64_t> morton_order(const std::vector<Vector<3>>& points, const Box3& bounds) {
  constexpr unsigned bits = 10;  // For each axis, and in each digit of the radix sort.
  constexpr std::size_t cells = 1U << bits;
  static constexpr std::array<std::uint32_t, cells> spread = [] {
    std::array<std::uint32_t, cells> table{};
    for (std::uint32_t cell = 1; cell < cells; ++cell) table[cell] = table[cell / 2] << 3 | (cell & 1);
    return table;
  }();
  const double scale = (cells - 1) / max_of(bounds.size().maxCoeff(), 1e-30);
  std::vector<std::uint64_t> keys(points.size());
  for (std::size_t index = 0; index < points.size(); ++index) {
    const auto along = [&](int axis) {
      return spread[static_cast<std::uint32_t>((points[index][axis] - bounds.low[axis]) * scale)] << axis;
    };
    keys[index] = std::uint64_t{along(0) | along(1) | along(2)} << 32 | index;
  }
  std::vector<std::uint64_t> sorted(keys.size());
  for (unsigned shift = 32; shift < 32 + 3 * bits; shift += bits) {
    std::array<std::uint32_t, cells> starts{};
    for (const std::uint64_t key : keys) ++starts[key >> shift & (cells - 1)];
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
    for (const std::uint64_t key : keys) sorted[starts[key >> shift & (cells - 1)]++] = key;
    keys.swap(sorted);
  }
  return keys;
}

/// A bounding-volume hierarchy of upright boxes over the balls or boxes of a cloud. It is a linear BVH (Lauterbach and
/// others, 2009): the points are sorted by Morton code, and each node splits where the codes first differ. Its
/// coordinates are floats, measured from the middle of the cloud.
class PointTree {
 public:
  using Node = BoundingNode;

  /// A ball's centre, whose half size is 0, or a box.
  struct Item {
    Vec3<float> centre;
    Vec3<float> half_size;
  };

  /// There must be a centre, and `bounds` holds them all. There is one half size for all of them, or one for each.
  PointTree(const std::vector<Vector<3>>& centres, const std::vector<Vector<3>>& half_sizes, const Box3& bounds,
            float radius)
      : origin_{bounds.centre()}, radius_{radius} {
    const std::vector<std::uint64_t> keys = morton_order(centres, bounds);
    for (std::vector<float>& column : columns_) column.resize(keys.size() + SimdFloats::count);
    for (std::size_t row = 0; row < keys.size(); ++row) {
      const auto index = static_cast<std::uint32_t>(keys[row]);
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const auto at = static_cast<Eigen::Index>(axis);
        columns_[axis][row] = static_cast<float>(centres[index][at] - origin_[at]);
        columns_[3 + axis][row] = static_cast<float>(half_sizes[half_sizes.size() > 1 ? index : 0][at]);
      }
    }
    nodes_.reserve(keys.size() / 2 + 1);
    nodes_.emplace_back();
    build(0, keys, 0, keys.size());
  }

  /// The tree's origin, in the coordinates of the cloud.
  [[nodiscard]] const Vector<3>& origin() const { return origin_; }
  [[nodiscard]] const Node& root() const { return nodes_[0]; }
  [[nodiscard]] std::span<const Node, 2> children(const Node& node) const {
    return std::span<const Node, 2>{&nodes_[node.first], 2};
  }

  /// A leaf has those from its `first` on.
  [[nodiscard]] Item item(std::size_t row) const {
    return {{columns_[0][row], columns_[1][row], columns_[2][row]},
            {columns_[3][row], columns_[4][row], columns_[5][row]}};
  }

  /// An item's ball or box.
  [[nodiscard]] RoundedBox solid_of(const Item& item) const {
    RoundedBox solid{identity_frame, item.half_size, 0, radius_, norm(item.half_size)};
    solid.frame.origin = item.centre;
    solid.inner_radius = solid.half_thickness();
    return solid;
  }

  /// The lesser of `enough` and the distance from a place to the nearest ball or box. It is 0 or less inside one.
  [[nodiscard]] double distance(const Vec3<float>& place, double enough) const {
    const float reach = static_cast<float>(min_of(enough, limits::coordinate)) + radius_;
    const float squared = nearest(root(), place, reach * reach);
    return squared < reach * reach ? std::sqrt(squared) - radius_ : enough;
  }

  /// How near a ball comes to the cloud as it moves along a segment.
  [[nodiscard]] Proximity proximity(const Vec3<float>& from, const Vec3<float>& to, float radius, float doubt) const {
    return proximity(root(), Capsule{from, to, radius + radius_, doubt});
  }

  /// Whether an item's centre passes a test. Only nodes whose boxes `is_relevant` are searched.
  template <std::predicate<const RoundedBox&> IsRelevant, std::predicate<const Vec3<float>&> Test>
  [[nodiscard]] bool any_point(const Node& node, const IsRelevant& is_relevant, const Test& test) const {
    if (!is_relevant(node.box)) return false;
    for (std::size_t row = node.first; row < node.first + node.items; ++row) {
      if (test(item(row).centre)) return true;
    }
    return !node.is_leaf() &&
           (any_point(children(node)[0], is_relevant, test) || any_point(children(node)[1], is_relevant, test));
  }

 private:
  static constexpr std::size_t leaf_size = SimdFloats::count;  ///< So a leaf is tested at once.

  /// The corners of the box about some items.
  using Corners = std::pair<Vec3<float>, Vec3<float>>;

  [[nodiscard]] static Corners merged(const Corners& a, const Corners& b) {
    return {{lesser(a.first.x, b.first.x), lesser(a.first.y, b.first.y), lesser(a.first.z, b.first.z)},
            {greater(a.second.x, b.second.x), greater(a.second.y, b.second.y), greater(a.second.z, b.second.z)}};
  }

  Corners build(std::size_t index, const std::vector<std::uint64_t>& keys, std::size_t begin, std::size_t end) {
    Node node{{.ball_radius = radius_}, static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end - begin)};
    Corners corners{item(begin).centre, item(begin).centre};
    if (end - begin <= leaf_size) {
      for (std::size_t row = begin; row < end; ++row)
        corners = merged(corners, {item(row).centre - item(row).half_size, item(row).centre + item(row).half_size});
    } else {
      // Points that share a code are split by the bits of their indices, which rise.
      const std::uint64_t bit = std::bit_floor(keys[begin] ^ keys[end - 1]);
      const auto split =
          static_cast<std::size_t>(std::partition_point(keys.data() + begin, keys.data() + end,
                                                        [&](std::uint64_t key) { return (key & bit) == 0; }) -
                                   keys.data());
      node.first = static_cast<std::uint32_t>(nodes_.size());
      node.items = 0;
      nodes_.resize(nodes_.size() + 2);
      corners = build(node.first, keys, begin, split);
      corners = merged(corners, build(node.first + 1, keys, split, end));
    }
    node.box.frame.origin = 0.5F * (corners.first + corners.second);
    node.box.half_size = 0.5F * (corners.second - corners.first);
    node.box.radius = norm(node.box.half_size);
    node.box.inner_radius = radius_ - norm(item((begin + end) / 2).centre - node.box.centre());
    nodes_[index] = node;
    return corners;
  }

  /// The squared distance to an upright box.
  [[nodiscard]] static float squared_gap(const Vec3<float>& from_centre, const Vec3<float>& half_size) {
    const Vec3<float> beyond = absolute(from_centre) - half_size;
    const Vec3<float> gap{greater(beyond.x, 0.0F), greater(beyond.y, 0.0F), greater(beyond.z, 0.0F)};
    return dot(gap, gap);
  }

  /// The lesser of `least` and the squared distance to the nearest centre or box under a node.
  [[nodiscard]] float nearest(const Node& node, const Vec3<float>& place, float least) const {
    if (node.is_leaf()) {
      for (std::size_t row = node.first; row < node.first + node.items; ++row)
        least = lesser(least, squared_gap(place - item(row).centre, item(row).half_size));
      return least;
    }
    const std::span<const Node, 2> halves = children(node);
    const std::array<float, 2> gaps{squared_gap(place - halves[0].box.centre(), halves[0].box.half_size),
                                    squared_gap(place - halves[1].box.centre(), halves[1].box.half_size)};
    const std::size_t closer = gaps[0] < gaps[1] ? 0 : 1;
    for (const std::size_t child : {closer, 1 - closer}) {
      if (gaps[child] < least) least = nearest(halves[child], place, least);
    }
    return least;
  }

  /// Three columns of a leaf's items, and of those that follow them.
  [[nodiscard]] Vec3<SimdFloats> lanes_of(const Node& leaf, std::size_t first_column) const {
    std::array<SimdFloats::Values, 3> values;
    for (std::size_t axis = 0; axis < 3; ++axis)
      std::memcpy(values[axis].data(), &columns_[first_column + axis][leaf.first], sizeof values[axis]);
    return {SimdFloats{values[0]}, SimdFloats{values[1]}, SimdFloats{values[2]}};
  }

  [[nodiscard]] Proximity proximity(const Node& node, const Capsule& capsule) const {
    Proximity worst = Proximity::apart;
    if (node.is_leaf()) {
      const LaneMask own = (1U << node.items) - 1;
      for (LaneMask lanes = own & ~capsule.is_apart_from(lanes_of(node, 0), lanes_of(node, 3));
           lanes != 0 && worst != Proximity::touching; lanes &= lanes - 1) {
        const auto [centre, half_size] = item(node.first + first_lane(lanes));
        worst = max_of(worst, capsule.proximity(centre, half_size));
      }
      return worst;
    }
    for (const Node& child : children(node)) {
      if (worst != Proximity::touching && !capsule.is_apart_from(child.box.centre(), child.box.half_size))
        worst = max_of(worst, proximity(child, capsule));
    }
    return worst;
  }

  Vector<3> origin_;
  float radius_;
  /// The coordinates of the items' centres, and then of their half sizes. Each has spare rows, so any leaf can be
  /// loaded whole.
  std::array<std::vector<float>, 6> columns_;
  std::vector<Node> nodes_;
};

}  // namespace wend::detail
