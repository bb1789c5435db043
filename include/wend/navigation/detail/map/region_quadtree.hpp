#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "wend/navigation/detail/cost/approximate_cost.hpp"
#include "wend/navigation/detail/cost/map_costs.hpp"

namespace wend::detail::routing {

/// Divides the free nodes of a tile into square regions, by a quadtree. Regions are large in open space, a few nodes
/// wide near walls, and single nodes in a narrow gap, where their points lie on its medial axis.
///
/// A node is left out only if the body's inscribed disc fits nowhere near it. So if the regions do not join two places,
/// there is no path between them.
class RegionQuadtree {
 public:
  [[nodiscard]] static RegionTile regions_of(const LatticeIndex& index, const NearestWallField& field,
                                             const RobotModel& model, const MapCosts& costs) {
    RegionQuadtree tree{index, field, model};
    tree.measure(costs);
    tree.divide(0, 0, side);
    return std::move(tree.regions_);
  }

 private:
  static constexpr int side = Lattice::tile_side;
  static constexpr int widest_region = 16;       ///< In nodes. Wider regions would make a guide path zigzag too far.
  static constexpr double uneven_weight = 1.25;  ///< A region is divided if its costs differ by more than this factor.

  // Lengths in spacings.
  static constexpr double half_diagonal = 0.71;  ///< No point is farther from a node.
  /// With less clearance, the lattice could miss a gap that the body fits.
  static constexpr double tight_clearance = 2;
  static constexpr double ridge_probe = 1.5;  ///< How far from a node to look for the wall across a gap.
  /// The most by which that wall may be farther, for a node beside the axis.
  static constexpr double ridge_excess = 1.6;
  static constexpr double equal_clearance = 0.01;  ///< Clearances that differ by less count as equal.

  static constexpr double facing_cosine = -0.5;  ///< Walls form a gap if their normals are over 120 degrees apart.

  struct Node {
    Point point;
    double distance;  ///< To the nearest wall, but no more than leaves the whole margin.
    double weight;    ///< What a unit of length costs here, by the map's costs.
    bool is_usable;
    bool is_tight;
    bool is_directed;  ///< Whether a one-way zone is near. Small regions can follow its edges, and cross it.
  };

  RegionQuadtree(const LatticeIndex& index, const NearestWallField& field, const RobotModel& model)
      : field_{field},
        model_{model},
        open_{model.half_width + max_of(model.margin, tight_clearance * model.spacing)},
        near_walls_{widest_near_walls(model, field.source())},
        regions_{index} {}

  /// The widest region near walls: one in which no wall can pass between two usable nodes.
  [[nodiscard]] static int widest_near_walls(const RobotModel& model, const WallSource& source) {
    constexpr double radius_for_four = 2.9;  // In spacings: half the diagonal of 4 x 4 nodes, and `half_diagonal` more.
    if (model.disc_radius >= radius_for_four * model.spacing) return 4;
    return !model.is_thin() || source.cell == 2 * model.spacing ? 2 : 1;
  }

  void measure(const MapCosts& costs) {
    const LatticeIndex& index = regions_.index;
    const WallTile& tile = field_.tile(index);
    const Box& bounds = field_.source().bounds;
    const double slack = half_diagonal * model_.spacing;
    const Box reachable = bounds.grown(slack + model_.disc_centre.norm());
    for (int y = 0; y < side; ++y) {
      for (int x = 0; x < side; ++x) {
        const Point point = field_.lattice().point({index.x * side + x, index.y * side + y});
        const PreparedWall* const wall = tile.wall(x, y);
        const double distance = wall != nullptr ? wall->distance(point) : field_.range();
        const bool is_usable = !tile.is_inside_obstacle(x, y) && distance > max_of(model_.disc_radius - slack, 0.0) &&
                               reachable.contains(point);
        const bool may_be_tight =
            is_usable && wall != nullptr && distance < model_.half_width + tight_clearance * model_.spacing;
        const std::optional<Point> middle = may_be_tight ? middle_of_gap(point, *wall) : std::nullopt;
        nodes_.push_back({middle.value_or(point).cwiseMax(bounds.low).cwiseMin(bounds.high), min_of(distance, open_),
                          costs.weight_at(point), is_usable, middle && model_.half_width > 0,
                          is_usable && costs.traffic.is_directed_near(point, model_.spacing)});
      }
    }
  }

  /// If a node is within a step of the medial axis between its wall and one that faces it, the nearest point of that
  /// axis.
  [[nodiscard]] std::optional<Point> middle_of_gap(const Point& point, const PreparedWall& wall) {
    const Point away = (point - wall.foot(point)).normalized();
    const PreparedWall* const other = field_.wall_near(point + ridge_probe * model_.spacing * away);
    if (other == nullptr) return std::nullopt;
    const Point back = (point - other->foot(point)).normalized();
    if (away.dot(back) > facing_cosine) return std::nullopt;
    const Point across = away - back;
    const double excess = other->distance(point) - wall.distance(point);
    if (excess > ridge_excess * model_.spacing) return std::nullopt;
    return point + across * (excess / across.squaredNorm());
  }

  template <std::invocable<int, int, const Node&> Visit>
  void each(int left, int bottom, int size, const Visit& visit) const {
    for (int y = bottom; y < bottom + size; ++y) {
      for (int x = left; x < left + size; ++x) visit(x, y, nodes_[RegionTile::offset(x, y)]);
    }
  }

  void divide(int left, int bottom, int size) {
    bool is_open = size <= widest_region;
    bool is_tight = false;
    double farthest = -infinity;
    Bounds<1> weights{Vector<1>{infinity}, Vector<1>{0}};
    each(left, bottom, size, [&](int, int, const Node& node) {
      is_open = is_open && node.is_usable && node.distance >= open_ && !node.is_directed;
      if (!node.is_usable) return;
      is_tight = is_tight || node.is_tight;
      farthest = max_of(farthest, node.distance);
      weights = {Vector<1>{min_of(weights.low[0], node.weight)}, Vector<1>{max_of(weights.high[0], node.weight)}};
    });
    if (farthest == -infinity) return;
    const bool is_even = weights.high[0] <= uneven_weight * weights.low[0];
    if (size == 1 || (is_even && (is_open || (size <= near_walls_ && !is_tight)))) {
      add_region(left, bottom, size, farthest);
      return;
    }
    const int half = size / 2;
    for (int quarter = 0; quarter < 4; ++quarter) divide(left + quarter % 2 * half, bottom + quarter / 2 * half, half);
  }

  /// A region's point is the mean of those of its nodes that have the most clearance.
  void add_region(int left, int bottom, int size, double farthest) {
    Point sum{0, 0};
    int count = 0;
    const Point corner = nodes_[RegionTile::offset(left, bottom)].point;
    each(left, bottom, size, [&](int x, int y, const Node& node) {
      if (!node.is_usable) return;
      regions_.region_of_node[RegionTile::offset(x, y)] = static_cast<std::uint16_t>(regions_.points.size());
      if (node.distance < farthest - equal_clearance * model_.spacing) return;
      sum += node.point - corner;
      ++count;
    });
    regions_.points.emplace_back(corner + sum / count);
  }

  const NearestWallField& field_;
  const RobotModel& model_;
  double open_;
  int near_walls_;
  std::vector<Node> nodes_;
  RegionTile regions_;
};

}  // namespace wend::detail::routing
