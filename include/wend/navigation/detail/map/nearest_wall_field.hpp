#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "wend/core/detail/stopwatch.hpp"
#include "wend/navigation/detail/map/map_tiles.hpp"

namespace wend::detail::routing {

/// Computes a `WallTile` by recursive subdivision. Each part gets only the walls that can be the nearest somewhere in
/// it.
class WallTileBuilder {
 public:
  /// `corner` is the tile's first node. Walls that are farther than `reach` from a node do not count.
  WallTileBuilder(const WallSource& source, const Lattice& lattice, const LatticeIndex& corner,
                  const std::vector<Wall>& walls, double reach)
      : source_{source},
        lattice_{lattice},
        corner_{corner},
        walls_(walls.begin(), walls.end()),
        reach_{reach},
        entries_(walls.size()) {}

  [[nodiscard]] WallTile build() && {
    for (std::size_t wall = 0; wall < walls_.size(); ++wall) candidates_.emplace_back(wall, 0);
    fill({0, 0}, {Lattice::tile_side, Lattice::tile_side}, 0);
    tile_.walls.shrink_to_fit();
    return std::move(tile_);
  }

 private:
  /// In spacings. In a smaller part, trying each candidate at each node is quicker than dividing again.
  static constexpr int smallest_part = 3;

  /// A value for each node of such a part.
  using Nodes = std::array<double, std::size_t{smallest_part + 1} * (smallest_part + 1)>;

  [[nodiscard]] Point point(const Cell& node) const { return lattice_.point({corner_.x + node.x, corner_.y + node.y}); }

  /// Fills the nodes from `low` to `high`, both included. Their candidates are those from `first` on.
  void fill(const Cell& low, const Cell& high, std::size_t first) {
    const Point middle = (point(low) + point(high)) / 2;
    const double spread = (point(high) - middle).norm();
    const std::size_t end = candidates_.size();
    double least = infinity;
    for (std::size_t next = first; next < end; ++next)
      least = min_of(least, candidates_[next].second = walls_[candidates_[next].first].distance(middle));
    const double limit = min_of(least + 2 * spread, reach_ + spread);
    for (std::size_t next = first; next < end; ++next) {
      if (candidates_[next].second <= limit) candidates_.push_back(candidates_[next]);
    }
    const Cell size{high.x - low.x, high.y - low.y};
    if (candidates_.size() == end || (size.x <= smallest_part && size.y <= smallest_part)) {
      write(low, high, end, least > spread ? std::optional{source_.is_inside_obstacle(middle)} : std::nullopt);
    } else {
      const Cell split = size.x > size.y ? Cell{low.x + size.x / 2, high.y} : Cell{high.x, low.y + size.y / 2};
      fill(low, split, end);
      fill(size.x > size.y ? Cell{split.x + 1, low.y} : Cell{low.x, split.y + 1}, high, end);
    }
    candidates_.resize(end);
  }

  /// `all_inside` is given if no wall passes through the part, so that it holds for every node.
  void write(const Cell& low, const Cell& high, std::size_t first, std::optional<bool> all_inside) {
    const CellBox part{low.x, low.y, high.x - low.x + 1, high.y - low.y + 1};
    const bool has_candidates = first < candidates_.size();
    const Nodes nearest = has_candidates ? nearest_walls(part, first) : Nodes{};
    each_cell(part, [&](const Cell& cell) {
      const unsigned entry = has_candidates ? entry_of(static_cast<std::size_t>(nearest[offset_in(part, cell)])) : 0;
      const bool is_inside = all_inside ? *all_inside : source_.is_inside_obstacle(point(cell));
      tile_.entries[static_cast<std::size_t>(cell.y)][static_cast<std::size_t>(cell.x)] =
          static_cast<std::uint16_t>(entry | (is_inside ? WallTile::inside_bit : 0));
    });
  }

  /// The index of the nearest candidate to each node of a small part, or the number of walls if none is within reach.
  /// Each candidate is measured from all the nodes at once, with SIMD instructions.
  [[nodiscard, gnu::flatten]] Nodes nearest_walls(const CellBox& part, std::size_t first) const {
    using Values = Eigen::Array<double, std::tuple_size_v<Nodes>, 1>;
    Values x = Values::Zero();
    Values y = Values::Zero();
    each_cell(part, [&](const Cell& cell) {
      const auto index = static_cast<Eigen::Index>(offset_in(part, cell));
      const Point node = point(cell);
      x[index] = node.x();
      y[index] = node.y();
    });
    Values least = Values::Constant(reach_);
    Nodes nearest;
    nearest.fill(static_cast<double>(walls_.size()));
    for (std::size_t next = first; next < candidates_.size(); ++next) {
      const auto& [from, along, per_length, radius] = walls_[candidates_[next].first];
      const auto wall = static_cast<double>(candidates_[next].first);
      const Values share =
          ((x - from.x()) * per_length.x() + (y - from.y()) * per_length.y()).cwiseMax(0.0).cwiseMin(1.0);
      const Values distance =
          ((x - from.x() - share * along.x()).square() + (y - from.y() - share * along.y()).square()).sqrt() - radius;
      for (std::size_t node = 0; node < nearest.size(); ++node)
        nearest[node] = distance.data()[node] < least.data()[node] ? wall : nearest[node];
      least = least.cwiseMin(distance);
    }
    return nearest;
  }

  unsigned entry_of(std::size_t wall) {
    if (wall == walls_.size()) return 0;
    if (entries_[wall] == 0) {
      tile_.walls.push_back(walls_[wall]);
      entries_[wall] = static_cast<std::uint16_t>(tile_.walls.size());
    }
    return entries_[wall];
  }

  const WallSource& source_;
  const Lattice& lattice_;
  LatticeIndex corner_;
  std::vector<PreparedWall> walls_;
  double reach_;
  std::vector<std::uint16_t> entries_;  ///< For each wall, its entry in the tile; 0 until a node needs it.
  std::vector<std::pair<std::size_t, double>>
      candidates_;  ///< A stack of walls, with their distances from a part's middle.
  WallTile tile_;
};

/// A distance field of limited range that stores the nearest wall to each node of a lattice: a feature transform. Since
/// it keeps walls and not distances, it is exact between nodes too, unless a wall is the nearest only in a sliver
/// between them.
class NearestWallField {
 public:
  /// The tiles and the total must outlive it. The time that it spends on computing tiles is added to the total.
  NearestWallField(WallSource source, double spacing, double range, const TileCache<WallTile>& tiles,
                   Stopwatch::Total& preparation)
      : source_{std::move(source)},
        lattice_{source_.origin, spacing},
        range_{range},
        tiles_{&tiles},
        preparation_{&preparation} {}

  [[nodiscard]] const WallSource& source() const { return source_; }
  [[nodiscard]] const Lattice& lattice() const { return lattice_; }
  [[nodiscard]] double range() const { return range_; }

  [[nodiscard]] const WallTile& tile(const LatticeIndex& index) const {
    return tiles_->get(index, [&] { return compute(index); });
  }

  /// The tiles that a change within a box may outdate. A grid gives the walls of every cell that a box touches, hence
  /// the two cells.
  [[nodiscard]] LatticeRange tiles_touched_by(const Box& changed) const {
    const double rounding = lattice_.spacing() / 8;
    return lattice_.tiles_near(changed, lattice_.skew() * gathering_range() + 2 * source_.cell + rounding);
  }

  /// The nearest wall to the nearest node; null if none is in range.
  [[nodiscard]] const PreparedWall* wall_near(const Point& point) const {
    const LatticeIndex node = lattice_.nearest_node(point);
    return tile(Lattice::tile_of(node)).wall(Lattice::within_tile(node.x), Lattice::within_tile(node.y));
  }

  /// The distance to the nearest wall, up to the range. It is negative deep inside an obstacle.
  [[nodiscard]] double distance(const Point& point) const {
    const LatticeIndex node = lattice_.node_below(point);
    const WallTile& around = tile(Lattice::tile_of(node));
    const int x = Lattice::within_tile(node.x);
    const int y = Lattice::within_tile(node.y);
    double least = range_;
    unsigned last = 0;
    unsigned inside = WallTile::inside_bit;
    for (const unsigned entry :
         {around.entry(x, y), around.entry(x + 1, y), around.entry(x + 1, y + 1), around.entry(x, y + 1)}) {
      inside &= entry;
      const unsigned index = entry & ~WallTile::inside_bit;
      if (index != std::exchange(last, index) && index != 0)
        least = min_of(least, around.walls[index - 1].distance(point));
    }
    // Near a wall, a crack may run between four nodes that are all inside obstacles.
    return inside != 0 && (least > diagonal * lattice_.spacing() || source_.is_inside_obstacle(point))
               ? -std::abs(least)
               : least;
  }

 private:
  static constexpr double diagonal = 1.5;  ///< In spacings: that of a square of the lattice, rounded up.

  /// A wall that is farther from a node is out of range of every point that uses the node.
  [[nodiscard]] double reach() const { return range_ + diagonal * lattice_.spacing(); }

  /// Half the side of the box whose walls a tile is computed from.
  [[nodiscard]] double gathering_range() const {
    return lattice_.skew() * Lattice::tile_side * lattice_.spacing() / 2 + reach();
  }

  [[nodiscard]] WallTile compute(const LatticeIndex& index) const {
    const Stopwatch stopwatch{*preparation_};
    constexpr int side = Lattice::tile_side;
    const LatticeIndex corner{index.x * side, index.y * side};
    std::vector<Wall> walls;
    source_.gather(box_around(lattice_.point({corner.x + side / 2, corner.y + side / 2})).grown(gathering_range()),
                   walls);
    return WallTileBuilder{source_, lattice_, corner, walls, reach()}.build();
  }

  WallSource source_;
  Lattice lattice_;
  double range_;
  const TileCache<WallTile>* tiles_;
  Stopwatch::Total* preparation_;
};

}  // namespace wend::detail::routing
