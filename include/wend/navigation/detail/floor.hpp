#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "wend/core/detail/block_vector.hpp"
#include "wend/navigation/detail/tile_cutter.hpp"
#include "wend/navigation/robot_checker.hpp"

namespace wend::detail::routing {

/// A graph of the floor for a disc as wide as the robot: its patches, and what it costs to go between those that touch.
/// It grows a tile at a time, as a search reaches it. Its parts refer to one another, so it stays put.
class Floor {
 public:
  using Vertex = NodeId;

  /// `point` checks a robot of no size.
  Floor(const Terrain& terrain, const Build& build, const std::optional<CellCosts>& costs, RobotChecker point,
        Stopwatch::Total& preparation)
      : build_{build},
        costs_{costs},
        point_{std::move(point)},
        preparation_{preparation},
        field_{terrain, build.spacing, build.reach + build.margin + max_of(build.reach, 8 * build.spacing),
               preparation},
        disc_{field_, build_, {}, costs} {}
  Floor(const Floor&) = delete;
  Floor& operator=(const Floor&) = delete;

  [[nodiscard]] const Build& build() const { return build_; }
  [[nodiscard]] const std::optional<CellCosts>& costs() const { return costs_; }
  [[nodiscard]] WallField& field() { return field_; }
  [[nodiscard]] std::size_t size() const { return patches_.size(); }
  [[nodiscard]] const Point& point(Vertex patch) const { return patches_[patch].point; }

  /// What going straight costs: infinite if that is over `allowed`, or through a wall.
  [[nodiscard]] double cost(const Point& from, const Point& to, double allowed = infinity) const {
    const Piece line = straight_between(from, to);
    Appraisal appraisal;
    if (!disc_.add(line, allowed - line.distance, appraisal)) return infinity;
    const bool may_cross = build_.is_thin() && appraisal.least + build_.half_width < build_.spacing;
    if (may_cross && !point_.is_free(Line<2>{from, to})) return infinity;
    return line.distance + appraisal.extra + (appraisal.least <= 0 && build_.half_width > 0 ? doubt() : 0);
  }

  /// The price of a step that seems too narrow. It may not be, but any other way is tried first.
  [[nodiscard]] double doubt() const { return 1e4 * build_.size() * (costs_ ? costs_->highest_weight() : 1); }

  template <std::invocable<Vertex, double> Visit>
  void successors(Vertex from, const Visit& visit) {
    if (patches_[from].edges == nullptr) link(patches_[from].tile);
    const Patch& patch = patches_[from];
    for (const Edge& edge : std::span{patch.edges, patch.degree}) visit(edge.to, edge.cost);
  }

  /// The patches that a point can go straight to, of those at the nodes round it.
  template <std::invocable<Vertex, double> Visit>
  void entries(const Point& from, const Visit& visit) {
    const Site node = field_.nearest_node(from);
    std::vector<Vertex> seen{no_node};
    for (int around = 0; around < 9; ++around) {
      const Vertex patch = patch_at({node.x + around % 3 - 1, node.y + around / 3 - 1});
      if (std::find(seen.begin(), seen.end(), patch) != seen.end()) continue;
      seen.push_back(patch);
      if (const double step = cost(from, point(patch)); step < infinity) visit(patch, step);
    }
  }

  /// Makes and links every tile that holds a part of a box.
  void prepare(const Box& box) {
    Site low{std::numeric_limits<std::int64_t>::max(), std::numeric_limits<std::int64_t>::max()};
    Site high{-low.x, -low.y};
    for (const Point& corner : outline_of(box).vertices) {
      const Site tile = WallField::tile_of(field_.nearest_node(corner));
      low = {min_of(low.x, tile.x), min_of(low.y, tile.y)};
      high = {max_of(high.x, tile.x), max_of(high.y, tile.y)};
    }
    for (std::int64_t y = low.y; y <= high.y; ++y) {
      for (std::int64_t x = low.x; x <= high.x; ++x) link(tile_at({x, y}));
    }
  }

 private:
  static constexpr int side = WallField::side;

  struct Edge {
    Vertex to;
    float cost;
  };

  struct Tile {
    Site site;
    Vertex first;
    std::vector<std::uint16_t> patch_of_node;
    std::vector<Edge> edges{};

    [[nodiscard]] Vertex patch_at(int x, int y) const {
      const std::uint16_t own = patch_of_node[TileCutter::offset(x, y)];
      return own == TileCutter::none ? no_node : first + own;
    }
  };

  struct Patch {
    Point point;
    const Edge* edges;  ///< None until its tile is linked.
    std::uint32_t degree;
    Tile* tile;
  };

  Tile* tile_at(const Site& site) {
    if (const auto known = tiles_.find(site); known != tiles_.end()) return &known->second;
    const Stopwatch stopwatch{preparation_};
    TileCutter::Patches cut = TileCutter::cut(field_, build_, costs_, site);
    Tile& tile = tiles_.emplace(site, Tile{site, static_cast<Vertex>(size()), std::move(cut.of_node)}).first->second;
    for (const Point& point : cut.points) patches_.push_back({point, nullptr, 0, &tile});
    return &tile;
  }

  Vertex patch_at(const Site& node) {
    return tile_at(WallField::tile_of(node))->patch_at(WallField::within_tile(node.x), WallField::within_tile(node.y));
  }

  /// Each pair of a tile's patch and one that touches it, in order.
  [[nodiscard]] std::vector<std::pair<Vertex, Vertex>> touching(const Tile& tile) {
    std::array<std::array<Vertex, side + 2>, side + 2> around{};
    for (std::size_t row = 0; row < around.size(); ++row) {
      for (std::size_t column = 0; column < around.size(); ++column) {
        const int x = static_cast<int>(column) - 1;
        const int y = static_cast<int>(row) - 1;
        const bool inside = x >= 0 && y >= 0 && x < side && y < side;
        around[row][column] = inside ? tile.patch_at(x, y) : patch_at({tile.site.x * side + x, tile.site.y * side + y});
      }
    }
    std::vector<std::pair<Vertex, Vertex>> pairs;
    for (std::size_t step = 0; step < 9; ++step) {
      for (std::size_t node = 0; node < std::size_t{side} * side; ++node) {
        const std::size_t x = node % side;
        const std::size_t y = node / side;
        const std::pair pair{around[y + 1][x + 1], around[y + step / 3][x + step % 3]};
        if (pair.first != pair.second && pair.first != no_node && pair.second != no_node &&
            (pairs.empty() || pairs.back() != pair))
          pairs.push_back(pair);
      }
    }
    std::sort(pairs.begin(), pairs.end());
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    return pairs;
  }

  [[gnu::noinline]] void link(Tile* tile) {
    if (tile->edges.capacity() > 0) return;
    const Stopwatch stopwatch{preparation_};
    const std::vector<std::pair<Vertex, Vertex>> pairs = touching(*tile);
    tile->edges.reserve(pairs.size() + 1);
    auto pair = pairs.begin();
    for (Vertex from = tile->first; from < size() && patches_[from].tile == tile; ++from) {
      patches_[from].edges = tile->edges.data() + tile->edges.size();
      for (; pair != pairs.end() && pair->first == from; ++pair) {
        const double step = cost(point(from), point(pair->second));
        if (step == infinity) continue;
        tile->edges.push_back({pair->second, static_cast<float>(min_of(step, 1e38))});
        ++patches_[from].degree;
      }
    }
  }

  Build build_;
  std::optional<CellCosts> costs_;
  RobotChecker point_;
  Stopwatch::Total& preparation_;
  WallField field_;
  Appraiser disc_;
  std::unordered_map<Site, Tile, SiteHash> tiles_;
  std::vector<Patch> patches_;
};

}  // namespace wend::detail::routing
