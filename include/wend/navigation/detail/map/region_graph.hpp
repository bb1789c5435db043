#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <mutex>
#include <numeric>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/navigation/detail/cost/approximate_cost.hpp"
#include "wend/navigation/detail/map/region_quadtree.hpp"
#include "wend/navigation/robot_checker.hpp"

namespace wend::detail::routing {

/// A vertex of a `RegionGraph`.
struct Region {
  const RegionTile* tile = nullptr;
  std::uint16_t number = 0;  ///< Within its tile.
  friend bool operator==(const Region&, const Region&) = default;

  [[nodiscard]] const Point& point() const { return tile->points[number]; }
};

/// The free space of a disc as wide as the robot, as a graph: its vertices are the regions of a quadtree, and regions
/// that touch are joined by directed edges. Tiles are computed as a search reaches them.
///
/// Each navigator has its own graph, over tiles that it shares. Not copyable: its parts refer to one another.
class RegionGraph {
 public:
  /// `point_checker` is for a robot of no size. The costs and the total must outlive the graph.
  RegionGraph(const WallSource& source, const RobotModel& model, const MapCosts& costs, RobotChecker point_checker,
              std::shared_ptr<MapTiles> tiles, Stopwatch::Total& preparation)
      : model_{model},
        costs_{costs},
        point_checker_{std::move(point_checker)},
        tiles_{std::move(tiles)},
        preparation_{preparation},
        field_{source, model.spacing, range_for(model), tiles_->walls, preparation},
        disc_cost_{field_, model_, {}, costs} {}
  RegionGraph(const RegionGraph&) = delete;
  RegionGraph& operator=(const RegionGraph&) = delete;

  [[nodiscard]] const RobotModel& model() const { return model_; }
  [[nodiscard]] const MapCosts& costs() const { return costs_; }
  [[nodiscard]] const NearestWallField& field() const { return field_; }
  [[nodiscard]] std::size_t tiles_computed() const { return tiles_->walls.size(); }

  /// The cost of going straight from one point to another: infinite if it is over `allowed`, passes through a wall, or
  /// goes against a one-way zone.
  [[nodiscard]] double cost(const Point& from, const Point& to, double allowed = infinity) const {
    const Piece line = straight_between(from, to);
    CostEstimate estimate;
    if (!costs_.traffic.allows(line) || !disc_cost_.add(line, allowed - line.distance, estimate)) return infinity;
    const bool may_cross = model_.is_thin() && estimate.least + model_.half_width < model_.spacing;
    if (may_cross && !point_checker_.is_free(Line<2>{from, to})) return infinity;
    return line.distance + estimate.extra + (estimate.least <= 0 && model_.half_width > 0 ? narrowness_penalty() : 0);
  }

  [[nodiscard]] double least_clearance(const Point& from, const Point& to) const {
    CostEstimate estimate;
    disc_cost_.add(straight_between(from, to), infinity, estimate);
    return estimate.least;
  }

  /// The cost of an edge that seems too narrow for the robot. It may not be, so it is kept, but any other way wins.
  [[nodiscard]] double narrowness_penalty() const {
    constexpr double detours = 1e4;  // More than any route on one lattice is long, and yet precise enough as a float.
    return detours * model_.detour_length() * costs_.highest_weight();
  }

  /// An edge that can be taken only the other way has an infinite cost.
  template <std::invocable<const Region&, double> Visit>
  void successors(const Region& from, const Visit& visit) const {
    const EdgeTile& tile = edges(from.tile->index);
    for (std::uint32_t next = tile.first_edges[from.number]; next < tile.first_edges[from.number + 1U]; ++next)
      visit(Region{tile.neighbors[tile.edges[next].neighbor], tile.edges[next].region}, tile.edges[next].cost);
  }

  /// The regions of the 3 x 3 nodes around a point. Near a one-way zone the points of those may all lie the wrong way,
  /// so the next regions count too.
  [[nodiscard]] std::vector<Region> regions_around(const Point& point) const {
    constexpr int rings_in_zone = 5;  // A region there is at most four nodes wide.
    const bool is_directed = costs_.traffic.is_directed_near(point, rings_in_zone * model_.spacing);
    const LatticeIndex middle = field_.lattice().nearest_node(point);
    std::vector<Region> found;
    LatticeRange{middle, middle}.grown(is_directed ? rings_in_zone : 1).each([&](const LatticeIndex& node) {
      const RegionTile& tile = regions(Lattice::tile_of(node));
      const Region region{&tile, tile.region_at(node)};
      if (region.number != RegionTile::no_region && std::find(found.begin(), found.end(), region) == found.end())
        found.push_back(region);
    });
    return found;
  }

  /// Computes every tile that holds a part of a box.
  void prepare(const Box& box) const {
    field_.lattice().tiles_over(box).each([&](const LatticeIndex& index) { edges(index); });
  }

  /// Erases the tiles that the map's changes have outdated. A tile's regions depend on the walls of the tiles around
  /// it, and its edges on the regions of the tiles around it.
  void catch_up(const History<2>& changes) {
    const std::lock_guard lock{tiles_->mutex};
    std::optional<LatticeRange> last;
    for (const Box& changed : changes.since(std::exchange(tiles_->revision, changes.now()))) {
      const LatticeRange touched = field_.tiles_touched_by(changed);
      if (std::exchange(last, touched) == touched) continue;
      tiles_->walls.erase(touched);
      tiles_->regions.erase(touched.grown(1));
      tiles_->edges.erase(touched.grown(2));
    }
  }

 private:
  /// A region of the middle tile of nine, the tile of one that touches it, and that region.
  using Contact = std::tuple<std::uint16_t, std::uint16_t, std::uint16_t>;

  /// Enough for the margin of any point of the body, and for long steps through open space.
  [[nodiscard]] static double range_for(const RobotModel& model) {
    constexpr double open_step = 8;  // In spacings.
    return model.reach + model.margin + max_of(model.reach, open_step * model.spacing);
  }

  const RegionTile& regions(const LatticeIndex& index) const {
    return tiles_->regions.get(index, [&] {
      const Stopwatch stopwatch{preparation_};
      RegionTile tile = RegionQuadtree::regions_of(index, field_, model_, costs_);
      tile.number = tiles_->numbers.get(index, [&] { return tiles_->next_number++; });
      return tile;
    });
  }

  const EdgeTile& edges(const LatticeIndex& index) const {
    return tiles_->edges.get(index, [&] { return compute_edges(index); });
  }

  [[nodiscard]] EdgeTile compute_edges(const LatticeIndex& index) const {
    const Stopwatch stopwatch{preparation_};
    EdgeTile tile;
    auto neighbor = tile.neighbors.begin();
    LatticeRange{index, index}.grown(1).each([&](const LatticeIndex& beside) { *neighbor++ = &regions(beside); });
    const std::vector<Point>& points = regions(index).points;
    const std::vector<Contact> contacts = contacts_in(tile.neighbors);

    tile.edges.reserve(contacts.size());
    std::vector<std::uint32_t> degrees(points.size() + 1);
    for (const auto& [from, beside, to] : contacts) {
      const double step = cost(points[from], tile.neighbors[beside]->points[to]);
      if (step == infinity && !costs_.traffic.is_directed()) continue;
      tile.edges.push_back({beside, to, static_cast<float>(step < infinity ? min_of(step, largest_float) : step)});
      ++degrees[from + 1U];
    }
    std::partial_sum(degrees.begin(), degrees.end(), std::back_inserter(tile.first_edges));
    return tile;
  }

  /// Each pair of regions that have neighbouring nodes, in a fixed order.
  [[nodiscard]] static std::vector<Contact> contacts_in(const std::array<const RegionTile*, 9>& tiles) {
    constexpr std::size_t side = Lattice::tile_side;
    constexpr std::uint16_t middle_tile = 4;
    // The tile and the region of each node of the middle tile, and of one more node on every side.
    std::array<std::array<std::pair<std::uint16_t, std::uint16_t>, side + 2>, side + 2> nodes{};
    for (std::size_t row = 0; row < side + 2; ++row) {
      for (std::size_t column = 0; column < side + 2; ++column) {
        const auto tile = static_cast<std::uint16_t>(3 * ((row + side - 1) / side) + (column + side - 1) / side);
        nodes[row][column] = {
            tile, tiles[tile]->region_at({static_cast<std::int64_t>(column) - 1, static_cast<std::int64_t>(row) - 1})};
      }
    }
    std::vector<Contact> contacts;
    for (std::size_t step = 0; step < 9; ++step) {
      for (std::size_t node = 0; node < RegionTile::nodes; ++node) {
        const std::uint16_t from = nodes[node / side + 1][node % side + 1].second;
        const auto [tile, to] = nodes[node / side + step / 3][node % side + step % 3];
        if ((tile == middle_tile && to == from) || from == RegionTile::no_region || to == RegionTile::no_region)
          continue;
        if (contacts.empty() || contacts.back() != Contact{from, tile, to}) contacts.emplace_back(from, tile, to);
      }
    }
    std::sort(contacts.begin(), contacts.end());
    contacts.erase(std::unique(contacts.begin(), contacts.end()), contacts.end());
    return contacts;
  }

  static constexpr double largest_float = 1e38;

  RobotModel model_;
  const MapCosts& costs_;
  RobotChecker point_checker_;
  std::shared_ptr<MapTiles> tiles_;
  Stopwatch::Total& preparation_;
  NearestWallField field_;
  ApproximateCost disc_cost_;
};

}  // namespace wend::detail::routing
