#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <vector>

#include "wend/navigation/detail/map/lattice.hpp"
#include "wend/navigation/detail/map/wall_source.hpp"
#include "wend/worlds/revision.hpp"

namespace wend::detail::routing {

/// The nearest wall to each node of a tile. It also has the first row and column of the next tiles, so that it holds
/// all four nodes around any point.
struct WallTile {
  static constexpr int side = Lattice::tile_side + 1;
  static constexpr unsigned inside_bit = 0x8000;  ///< Of an entry: the node is inside an obstacle.

  std::vector<PreparedWall> walls;
  /// Without the bit: 0 if no wall is in range, and else 1 more than the index of a wall.
  std::array<std::array<std::uint16_t, side>, side> entries{};

  [[nodiscard]] unsigned entry(int x, int y) const {
    return entries[static_cast<std::size_t>(y)][static_cast<std::size_t>(x)];
  }

  [[nodiscard]] const PreparedWall* wall(int x, int y) const {
    const unsigned index = entry(x, y) & ~inside_bit;
    return index == 0 ? nullptr : &walls[index - 1];
  }

  [[nodiscard]] bool is_inside_obstacle(int x, int y) const { return (entry(x, y) & inside_bit) != 0; }
};

/// The free space of a tile, divided into regions.
struct RegionTile {
  static constexpr std::uint16_t no_region = 0xffff;
  static constexpr std::size_t nodes = std::size_t{Lattice::tile_side} * Lattice::tile_side;

  LatticeIndex index;
  std::uint32_t number = 0;     ///< Tiles are numbered in the order of first use, which gives a search dense keys.
  std::vector<Point> points{};  ///< For each region, the point that stands for it.
  std::vector<std::uint16_t> region_of_node = std::vector<std::uint16_t>(nodes, no_region);

  [[nodiscard]] static std::size_t offset(int x, int y) {
    return static_cast<std::size_t>(y) * Lattice::tile_side + static_cast<std::size_t>(x);
  }

  [[nodiscard]] std::uint16_t region_at(const LatticeIndex& node) const {
    return region_of_node[offset(Lattice::within_tile(node.x), Lattice::within_tile(node.y))];
  }
};

/// The edges that leave the regions of a tile, in compressed sparse rows.
struct EdgeTile {
  struct Edge {
    std::uint16_t neighbor;  ///< An index into `neighbors`.
    std::uint16_t region;
    float cost;
  };

  std::array<const RegionTile*, 9> neighbors{};  ///< The 3 x 3 tiles around this one, row by row.
  std::vector<Edge> edges{};
  std::vector<std::uint32_t> first_edges{};  ///< For each region, and one more.
};

/// All that has been computed of a map for one size of robot. Navigators on any threads share it.
struct MapTiles {
  MapTiles(const LatticeRange& expected, const Revision& now)
      : walls{expected}, regions{expected}, edges{expected}, numbers{expected}, revision{now} {}

  TileCache<WallTile> walls;
  TileCache<RegionTile> regions;
  TileCache<EdgeTile> edges;
  TileCache<std::uint32_t> numbers;  ///< Never erased, so that a tile keeps its number when it is computed again.
  std::atomic<std::uint32_t> next_number = 0;

  std::mutex mutex;   ///< Guards `revision`, and the erasing of tiles.
  Revision revision;  ///< Of the map, when outdated tiles were last erased.
};

}  // namespace wend::detail::routing
