#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "wend/core/detail/stopwatch.hpp"
#include "wend/navigation/detail/map/lattice_index.hpp"
#include "wend/navigation/detail/map/wall_source.hpp"

namespace wend::detail::routing {

/// The nearest wall to each node of a lattice, out to a range. Since it keeps walls and not distances, what it says
/// between nodes is exact, unless a wall is the nearest only to a sliver. A tile is made when it is first asked about.
class NearestWallField {
 public:
  static constexpr int side = 32;

  /// It also has the first row and column of its neighbours, so that it holds the four nodes round any point.
  class Tile {
   public:
    [[nodiscard]] const PreparedWall* face(int x, int y) const {
      const unsigned index = entry(x, y) & ~buried_bit;
      return index == 0 ? nullptr : &faces_[index - 1];
    }

    [[nodiscard]] bool is_buried(int x, int y) const { return (entry(x, y) & buried_bit) != 0; }

   private:
    friend class NearestWallField;
    static constexpr unsigned buried_bit = 0x8000;

    [[nodiscard]] static std::size_t offset(int x, int y) {
      return static_cast<std::size_t>(y) * (side + 1) + static_cast<std::size_t>(x);
    }
    [[nodiscard]] unsigned entry(int x, int y) const { return entries_[offset(x, y)]; }

    std::vector<PreparedWall> faces_;
    std::array<std::uint16_t, std::size_t{side + 1} * (side + 1)>
        entries_{};  ///< 0, or 1 more than an index of a face.
  };

  NearestWallField(WallSource source, double spacing, double range, Stopwatch::Total& preparation)
      : source_{std::move(source)},
        spacing_{spacing},
        range_{range},
        axis_{spacing * direction(source_.origin.heading)},
        inverse_axis_{axis_ / (spacing * spacing)},
        first_node_{source_.origin.position() + rotated({0.5, 0.5}, axis_)},
        skew_{axis_.lpNorm<1>() / spacing},
        preparation_{&preparation} {}

  [[nodiscard]] const WallSource& source() const { return source_; }
  [[nodiscard]] double range() const { return range_; }
  [[nodiscard]] std::size_t tiles() const { return tiles_.size(); }

  [[nodiscard]] Point point(const LatticeIndex& node) const {
    return first_node_ + rotated(Point(static_cast<double>(node.x), static_cast<double>(node.y)), axis_);
  }

  [[nodiscard]] LatticeIndex nearest_node(const Point& point) const { return node_below(point, 0.5); }

  [[nodiscard]] static LatticeIndex tile_of(const LatticeIndex& node) { return {node.x >> 5, node.y >> 5}; }
  [[nodiscard]] static int within_tile(std::int64_t coordinate) { return static_cast<int>(coordinate & (side - 1)); }

  [[nodiscard]] const Tile& tile(const LatticeIndex& site) {
    Recent& last = recent(site);
    if (last.tile == nullptr || last.site != site) [[unlikely]]
      last = {site, &find_or_make(site)};
    return *last.tile;
  }

  /// Those whose middle is within `distance` of a box, along both of the lattice's axes.
  [[nodiscard]] LatticeRange tiles_near(const Box& box, double distance) const {
    Polygon corners = outline_of(box);
    for (Point& corner : corners.vertices) corner = unrotated(corner - first_node_, inverse_axis_) / side;
    const Box tiles = box_around(corners).grown(distance / (side * spacing_));
    const auto site = [](const Point& place) {
      const Point held = place.cwiseMax(-1e17).cwiseMin(1e17);
      return LatticeIndex{static_cast<std::int64_t>(held.x()), static_cast<std::int64_t>(held.y())};
    };
    return {site((tiles.low.array() - 0.5).ceil()), site((tiles.high.array() - 0.5).floor())};
  }

  /// Those that would now be made from other walls. A grid gives all that touch the cells under a box.
  [[nodiscard]] LatticeRange tiles_touched_by(const Box& changed) const {
    return tiles_near(changed, skew_ * gathered() + 2 * source_.cell + spacing_ / 8);
  }

  void forget(const LatticeRange& range) {
    for (const LatticeIndex& site : range.among(tiles_)) {
      recent(site) = {};
      tiles_.erase(site);
    }
  }

  /// That of the nearest node; none if it is out of range.
  [[nodiscard]] const PreparedWall* face_near(const Point& point) {
    const LatticeIndex node = nearest_node(point);
    return tile(tile_of(node)).face(within_tile(node.x), within_tile(node.y));
  }

  /// To the nearest wall, up to the range. Negative deep inside an obstacle.
  [[nodiscard]] double distance(const Point& point) {
    const LatticeIndex node = node_below(point, 0);
    const Tile& around = tile(tile_of(node));
    const int x = within_tile(node.x);
    const int y = within_tile(node.y);
    double least = range_;
    unsigned last = 0;
    unsigned buried = Tile::buried_bit;
    for (const unsigned entry :
         {around.entry(x, y), around.entry(x + 1, y), around.entry(x + 1, y + 1), around.entry(x, y + 1)}) {
      buried &= entry;
      const unsigned index = entry & ~Tile::buried_bit;
      if (index != std::exchange(last, index) && index != 0)
        least = min_of(least, around.faces_[index - 1].distance(point));
    }
    // Near a wall, a crack may run between four nodes that are all buried.
    return buried != 0 && (least > 1.5 * spacing_ || source_.is_inside_obstacle(point)) ? -std::abs(least) : least;
  }

 private:
  struct Recent {
    LatticeIndex site;
    const Tile* tile = nullptr;
  };

  [[nodiscard]] Recent& recent(const LatticeIndex& site) {
    return recent_[static_cast<std::size_t>((site.x & 15) + 16 * (site.y & 15))];
  }

  [[nodiscard]] LatticeIndex node_below(const Point& point, double shift) const {
    const auto floor = [](double value) {
      const auto whole = static_cast<std::int64_t>(value);
      return whole - (value < static_cast<double>(whole) ? 1 : 0);
    };
    const Point place = unrotated(point - first_node_, inverse_axis_);
    return {floor(place.x() + shift), floor(place.y() + shift)};
  }

  [[gnu::noinline]] const Tile& find_or_make(const LatticeIndex& site) {
    if (const auto known = tiles_.find(site); known != tiles_.end()) return *known->second;
    const Stopwatch stopwatch{*preparation_};
    const LatticeIndex corner{site.x * side, site.y * side};
    std::vector<Wall> walls;
    source_.gather(box_around(point({corner.x + side / 2, corner.y + side / 2})).grown(gathered()), walls);
    const std::vector<PreparedWall> faces(walls.begin(), walls.end());
    Maker maker{this, corner, faces};
    return *tiles_.emplace(site, maker.make()).first->second;
  }

  /// So far from a node, a wall may be within the range of a point that the node speaks for.
  [[nodiscard]] double reach() const { return range_ + 1.5 * spacing_; }

  /// Half the side of the box whose walls a tile is made from.
  [[nodiscard]] double gathered() const { return skew_ * side * spacing_ / 2 + reach(); }

  /// Halves a tile again and again, and passes to each part only the faces that may be the nearest somewhere in it.
  struct Maker {
    const NearestWallField* field;
    LatticeIndex corner;
    const std::vector<PreparedWall>& faces;
    std::unique_ptr<Tile> tile = std::make_unique<Tile>();
    std::vector<std::uint16_t> indices = std::vector<std::uint16_t>(faces.size());
    std::vector<std::pair<std::size_t, double>> stack{};

    std::unique_ptr<Tile> make() {
      for (std::size_t face = 0; face < faces.size(); ++face) stack.emplace_back(face, 0);
      fill({0, 0}, {side, side}, 0);
      tile->faces_.shrink_to_fit();
      return std::move(tile);
    }

    [[nodiscard]] Point point(const Cell& node) const { return field->point({corner.x + node.x, corner.y + node.y}); }

    /// From `low` to `high`, both included. The candidates are on the stack from `first` on.
    void fill(const Cell& low, const Cell& high, std::size_t first) {
      const Point middle = (point(low) + point(high)) / 2;
      const double spread = (point(high) - middle).norm();
      const std::size_t end = stack.size();
      double least = infinity;
      for (std::size_t next = first; next < end; ++next)
        least = min_of(least, stack[next].second = faces[stack[next].first].distance(middle));
      const double limit = min_of(least + 2 * spread, field->reach() + spread);
      for (std::size_t next = first; next < end; ++next) {
        if (stack[next].second <= limit) stack.push_back(stack[next]);
      }
      const Cell size{high.x - low.x, high.y - low.y};
      if (stack.size() == end || (size.x <= 3 && size.y <= 3)) {
        write(low, high, end, least > spread ? std::optional{field->source_.is_inside_obstacle(middle)} : std::nullopt);
      } else {
        const Cell split = size.x > size.y ? Cell{low.x + size.x / 2, high.y} : Cell{high.x, low.y + size.y / 2};
        fill(low, split, end);
        fill(size.x > size.y ? Cell{split.x + 1, low.y} : Cell{low.x, split.y + 1}, high, end);
      }
      stack.resize(end);
    }

    /// `buried` is given if no wall passes through the part.
    void write(const Cell& low, const Cell& high, std::size_t first, std::optional<bool> buried) {
      for (int y = low.y; y <= high.y; ++y) {
        for (int x = low.x; x <= high.x; ++x) {
          const Point node = point({x, y});
          std::pair nearest{faces.size(), field->reach()};
          for (std::size_t next = first; next < stack.size(); ++next) {
            if (const double distance = faces[stack[next].first].distance(node); distance < nearest.second)
              nearest = {stack[next].first, distance};
          }
          const bool inside = buried ? *buried : field->source_.is_inside_obstacle(node);
          tile->entries_[Tile::offset(x, y)] =
              static_cast<std::uint16_t>(index_of(nearest.first) | (inside ? Tile::buried_bit : 0));
        }
      }
    }

    unsigned index_of(std::size_t face) {
      if (face == faces.size()) return 0;
      if (indices[face] == 0) {
        tile->faces_.push_back(faces[face]);
        indices[face] = static_cast<std::uint16_t>(tile->faces_.size());
      }
      return indices[face];
    }
  };

  WallSource source_;
  double spacing_;
  double range_;
  Point axis_;
  Point inverse_axis_;
  Point first_node_;
  double skew_;  ///< How much wider than a square of the lattice its box in the world is.
  Stopwatch::Total* preparation_;
  LatticeMap<std::unique_ptr<Tile>> tiles_;
  std::array<Recent, 256> recent_{};  ///< Saves hashing: nearly every question is about a tile that was just used.
};

}  // namespace wend::detail::routing
