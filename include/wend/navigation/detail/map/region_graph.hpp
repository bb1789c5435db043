#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "wend/core/detail/block_vector.hpp"
#include "wend/navigation/detail/map/region_quadtree.hpp"
#include "wend/navigation/robot_checker.hpp"

namespace wend::detail::routing {

/// A graph of the floor for a disc as wide as the robot: its patches, and what it costs to go between those that touch.
/// It grows a tile at a time, as a search reaches it. Its parts refer to one another, so it stays put.
class RegionGraph {
 public:
  using Vertex = NodeId;

  /// `point` checks a robot of no size.
  RegionGraph(const WallSource& source, const RobotModel& model, const MapCosts& costs, RobotChecker point,
              Stopwatch::Total& preparation)
      : model_{model},
        costs_{costs},
        point_{std::move(point)},
        preparation_{preparation},
        field_{source, model.spacing, model.reach + model.margin + max_of(model.reach, 8 * model.spacing), preparation},
        disc_{field_, model_, {}, costs_} {}
  RegionGraph(const RegionGraph&) = delete;
  RegionGraph& operator=(const RegionGraph&) = delete;

  [[nodiscard]] const RobotModel& model() const { return model_; }
  [[nodiscard]] const MapCosts& costs() const { return costs_; }
  [[nodiscard]] NearestWallField& field() { return field_; }
  [[nodiscard]] static std::size_t slot_of(Vertex patch) { return patch / per_tile; }
  [[nodiscard]] const Point& point(Vertex patch) const { return tiles_[patch / per_tile].points[patch % per_tile]; }

  /// What going straight costs: infinite if that is over `allowed`, or through a wall.
  [[nodiscard]] double cost(const Point& from, const Point& to, double allowed = infinity) const {
    const Piece line = straight_between(from, to);
    CostEstimate estimate;
    if (!disc_.add(line, allowed - line.distance, estimate)) return infinity;
    const bool may_cross = model_.is_thin() && estimate.least + model_.half_width < model_.spacing;
    if (may_cross && !point_.is_free(Line<2>{from, to})) return infinity;
    return line.distance + estimate.extra + (estimate.least <= 0 && model_.half_width > 0 ? doubt() : 0);
  }

  /// The price of a step that seems too narrow. It may not be, but any other way is tried first.
  [[nodiscard]] double doubt() const { return 1e4 * model_.detour_length() * costs_.highest_weight(); }

  template <std::invocable<Vertex, double> Visit>
  void successors(Vertex from, const Visit& visit) {
    if (tiles_[from / per_tile].first_edges.empty()) link(from / per_tile);
    const Tile& tile = tiles_[from / per_tile];
    for (std::uint32_t edge = tile.first_edges[from % per_tile]; edge < tile.first_edges[from % per_tile + 1]; ++edge)
      visit(tile.edges[edge].to, tile.edges[edge].cost);
  }

  /// The patches that a point can go straight to, of those at the nodes round it.
  template <std::invocable<Vertex, double> Visit>
  void entries(const Point& from, const Visit& visit) {
    const LatticeIndex node = field_.nearest_node(from);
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
    field_.tiles_near(box, side * model_.spacing / 2).each([&](const LatticeIndex& site) { link(slot_at(site)); });
  }

  /// A tile's patches rest on the field's tiles round it, and its edges on the patches of those round it.
  void forget(const std::vector<Box>& changes) {
    std::optional<LatticeRange> last;
    for (const Box& changed : changes) {
      const LatticeRange touched = field_.tiles_touched_by(changed);
      if (std::exchange(last, touched) == touched) continue;
      field_.forget(touched);
      for (const LatticeIndex& site : touched.grown(1).among(slots_)) tiles_[slots_[site]].patch_of_node.clear();
      for (const LatticeIndex& site : touched.grown(2).among(slots_)) tiles_[slots_[site]].first_edges.clear();
    }
  }

 private:
  static constexpr int side = NearestWallField::side;
  static constexpr Vertex per_tile = side * side;  ///< A vertex is its tile's slot times this, and its number there.

  struct Edge {
    Vertex to;
    float cost;
  };

  struct Tile {
    LatticeIndex site;
    std::vector<Point> points{};
    std::vector<std::uint16_t> patch_of_node{};  ///< Empty until it is cut.
    std::vector<Edge> edges{};
    std::vector<std::uint32_t> first_edges{};  ///< Of each patch, and one more. Empty until it is linked.
  };

  /// Of a tile, which is cut if it was not. It keeps its slot when it is made again.
  Vertex slot_at(const LatticeIndex& site) {
    const auto [known, is_new] = slots_.try_emplace(site, static_cast<Vertex>(tiles_.size()));
    if (is_new) tiles_.push_back({site});
    if (Tile& tile = tiles_[known->second]; tile.patch_of_node.empty()) {
      const Stopwatch stopwatch{preparation_};
      RegionQuadtree::Patches cut = RegionQuadtree::cut(field_, model_, costs_, site);
      tile = {site, std::move(cut.points), std::move(cut.of_node)};
    }
    return known->second;
  }

  /// With its tile counted as number `as`.
  [[nodiscard]] Vertex patch_at(Vertex slot, const LatticeIndex& node, Vertex as) const {
    const std::uint16_t own = tiles_[slot].patch_of_node[RegionQuadtree::offset(NearestWallField::within_tile(node.x),
                                                                                NearestWallField::within_tile(node.y))];
    return own == RegionQuadtree::none ? no_node : as * per_tile + own;
  }

  Vertex patch_at(const LatticeIndex& node) {
    const Vertex slot = slot_at(NearestWallField::tile_of(node));
    return patch_at(slot, node, slot);
  }

  /// Each pair of a patch of the middle of nine tiles and one that touches it. Tiles count as their place among the
  /// nine, so that the order does not depend on which was made first.
  [[nodiscard]] std::vector<std::pair<Vertex, Vertex>> touching(const std::vector<Vertex>& nine) const {
    std::array<std::array<Vertex, side + 2>, side + 2> around{};
    const auto third = [](std::size_t line) { return static_cast<Vertex>(line + side - 1) / side; };
    for (std::size_t row = 0; row < around.size(); ++row) {
      for (std::size_t column = 0; column < around.size(); ++column) {
        const Vertex tile = 3 * third(row) + third(column);
        around[row][column] =
            patch_at(nine[tile], {static_cast<std::int64_t>(column) - 1, static_cast<std::int64_t>(row) - 1}, tile);
      }
    }
    std::vector<std::pair<Vertex, Vertex>> pairs;
    for (std::size_t step = 0; step < 9; ++step) {
      for (std::size_t node = 0; node < per_tile; ++node) {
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

  [[gnu::noinline]] void link(Vertex slot) {
    if (!tiles_[slot].first_edges.empty()) return;
    const Stopwatch stopwatch{preparation_};
    std::vector<Vertex> nine;
    LatticeRange{tiles_[slot].site, tiles_[slot].site}.grown(1).each(
        [&](const LatticeIndex& site) { nine.push_back(slot_at(site)); });
    const std::vector<std::pair<Vertex, Vertex>> pairs = touching(nine);
    Tile& tile = tiles_[slot];
    tile.edges.clear();
    tile.edges.reserve(pairs.size());
    std::vector<std::uint32_t> degrees(tile.points.size() + 1);
    for (const auto& [from, beside] : pairs) {
      const Vertex to = nine[beside / per_tile] * per_tile + beside % per_tile;
      const double step = cost(tile.points[from % per_tile], point(to));
      if (step == infinity) continue;
      tile.edges.push_back({to, static_cast<float>(min_of(step, 1e38))});
      ++degrees[from % per_tile + 1];
    }
    std::partial_sum(degrees.begin(), degrees.end(), std::back_inserter(tile.first_edges));
  }

  RobotModel model_;
  MapCosts costs_;
  RobotChecker point_;
  Stopwatch::Total& preparation_;
  NearestWallField field_;
  ApproximateCost disc_;
  LatticeMap<Vertex> slots_;
  std::vector<Tile> tiles_;
};

}  // namespace wend::detail::routing
