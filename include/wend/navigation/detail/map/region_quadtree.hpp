#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "wend/navigation/detail/cost/approximate_cost.hpp"
#include "wend/navigation/detail/cost/map_costs.hpp"

namespace wend::detail::routing {

/// Cuts the nodes of a tile at which the body might be into square patches, each with one point that stands for it:
/// large in the open, a few nodes wide near walls, and single nodes where it is tight.
///
/// A node is left out only if the body's inscribed disc fits nowhere near it. So where patches do not join two
/// places, nothing does.
class RegionQuadtree {
 public:
  static constexpr int side = NearestWallField::side;
  static constexpr std::uint16_t none = 0xffff;

  struct Patches {
    std::vector<Point> points;
    std::vector<std::uint16_t> of_node = std::vector<std::uint16_t>(std::size_t{side} * side, none);
  };

  [[nodiscard]] static Patches cut(NearestWallField& field, const RobotModel& model, const MapCosts& costs,
                                   const LatticeIndex& tile) {
    RegionQuadtree cutter{field, model};
    cutter.measure(tile, costs);
    cutter.divide(0, 0, side);
    return std::move(cutter.patches_);
  }

  [[nodiscard]] static std::size_t offset(int x, int y) {
    return static_cast<std::size_t>(y) * side + static_cast<std::size_t>(x);
  }

 private:
  struct Node {
    Point point;
    double distance;  ///< To a wall, up to that which leaves the whole margin.
    double weight;    ///< By the cell costs.
    bool is_usable;
    bool is_tight;
  };

  RegionQuadtree(NearestWallField& field, const RobotModel& model)
      : field_{field},
        model_{model},
        open_{model.half_width + max_of(model.margin, 2 * model.spacing)},
        near_walls_{widest_near_walls(model, field.source())} {}

  /// No wall can pass between two usable nodes of a patch so wide.
  [[nodiscard]] static int widest_near_walls(const RobotModel& model, const WallSource& source) {
    if (model.disc_radius >= 2.9 * model.spacing) return 4;
    return !model.is_thin() || source.cell == 2 * model.spacing ? 2 : 1;
  }

  void measure(const LatticeIndex& site, const MapCosts& costs) {
    const NearestWallField::Tile& tile = field_.tile(site);
    const Box& bounds = field_.source().bounds;
    const double slack = 0.71 * model_.spacing;
    const Box reachable = bounds.grown(slack + model_.disc_centre.norm());
    for (int y = 0; y < side; ++y) {
      for (int x = 0; x < side; ++x) {
        const Point point = field_.point({site.x * side + x, site.y * side + y});
        const PreparedWall* const face = tile.face(x, y);
        const double distance = face != nullptr ? face->distance(point) : field_.range();
        const bool is_usable =
            !tile.is_buried(x, y) && distance > max_of(model_.disc_radius - slack, 0.0) && reachable.contains(point);
        const bool may_be_tight = is_usable && face != nullptr && distance < model_.half_width + 2 * model_.spacing;
        const std::optional<Point> middle = may_be_tight ? middle_of_gap(point, *face) : std::nullopt;
        nodes_.push_back({middle.value_or(point).cwiseMax(bounds.low).cwiseMin(bounds.high), min_of(distance, open_),
                          costs.weight_at(point), is_usable, middle && model_.half_width > 0});
      }
    }
  }

  /// If a node is within a step of the ridge between its wall and one that faces it, the point of that ridge.
  [[nodiscard]] std::optional<Point> middle_of_gap(const Point& point, const PreparedWall& face) {
    const Point away = (point - face.foot(point)).normalized();
    const PreparedWall* const other = field_.face_near(point + 1.5 * model_.spacing * away);
    if (other == nullptr) return std::nullopt;
    const Point back = (point - other->foot(point)).normalized();
    if (away.dot(back) > -0.5) return std::nullopt;
    const Point across = away - back;
    const double excess = other->distance(point) - face.distance(point);
    if (excess > 1.6 * model_.spacing) return std::nullopt;
    return point + across * (excess / across.squaredNorm());
  }

  template <std::invocable<int, int, const Node&> Visit>
  void each(int left, int bottom, int size, const Visit& visit) const {
    for (int y = bottom; y < bottom + size; ++y) {
      for (int x = left; x < left + size; ++x) visit(x, y, nodes_[offset(x, y)]);
    }
  }

  void divide(int left, int bottom, int size) {
    bool is_open = size <= 16;
    bool is_tight = false;
    double farthest = -infinity;
    Bounds<1> weights{Vector<1>{infinity}, Vector<1>{0}};
    each(left, bottom, size, [&](int, int, const Node& node) {
      is_open = is_open && node.is_usable && node.distance >= open_;
      if (!node.is_usable) return;
      is_tight = is_tight || node.is_tight;
      farthest = max_of(farthest, node.distance);
      weights = {Vector<1>{min_of(weights.low[0], node.weight)}, Vector<1>{max_of(weights.high[0], node.weight)}};
    });
    if (farthest == -infinity) return;
    const bool is_even = weights.high[0] <= 1.25 * weights.low[0];
    if (size == 1 || (is_even && (is_open || (size <= near_walls_ && !is_tight)))) {
      add_patch(left, bottom, size, farthest);
      return;
    }
    const int half = size / 2;
    for (int quarter = 0; quarter < 4; ++quarter) divide(left + quarter % 2 * half, bottom + quarter / 2 * half, half);
  }

  /// Its point is the middle of the nodes that have the most room.
  void add_patch(int left, int bottom, int size, double farthest) {
    Point sum{0, 0};
    int count = 0;
    const Point corner = nodes_[offset(left, bottom)].point;
    each(left, bottom, size, [&](int x, int y, const Node& node) {
      if (!node.is_usable) return;
      patches_.of_node[offset(x, y)] = static_cast<std::uint16_t>(patches_.points.size());
      if (node.distance < farthest - 0.01 * model_.spacing) return;
      sum += node.point - corner;
      ++count;
    });
    patches_.points.emplace_back(corner + sum / count);
  }

  NearestWallField& field_;
  const RobotModel& model_;
  double open_;
  int near_walls_;
  std::vector<Node> nodes_;
  Patches patches_;
};

}  // namespace wend::detail::routing
