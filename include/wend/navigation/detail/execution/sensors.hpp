#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <variant>
#include <vector>

#include "wend/navigation/detail/map/cell_shapes.hpp"
#include "wend/navigation/detail/map/zones.hpp"
#include "wend/navigation/journey.hpp"

namespace wend::detail {

/// A simulated range sensor that updates a believed grid from the true world. Both must outlive it.
template <PlanarWorld World>
class GridSensor {
 public:
  GridSensor(OccupancyGrid& belief, const World& truth, double range)
      : belief_{&belief}, cover_{truth, belief.frame()}, range_{range / belief.frame().resolution()} {}

  /// Observes the cells that are in range now, and were not at the last call.
  void look(const Point& from) {
    const Point centre = belief_->frame().to_grid(from);
    const std::optional<Point> last = std::exchange(last_, centre);
    const auto [first_row, end_row] = lines_round(centre.y(), range_, belief_->height());
    for (int y = first_row; y < end_row; ++y) {
      const auto [begin, end] = span_in(y, centre);
      const auto [seen_begin, seen_end] = last ? span_in(y, *last) : std::pair{0, 0};
      for (int x = begin; x < min_of(end, seen_begin); ++x) observe({x, y});
      for (int x = max_of(begin, seen_end); x < end; ++x) observe({x, y});
    }
  }

  /// What has been found to differ since the last call.
  [[nodiscard]] std::optional<Sighting> take_sighting(double t) {
    if (changed_.empty()) return std::nullopt;
    Sighting sighting{t, Scene{belief_->bounds()}, Scene{belief_->bounds()}};
    const auto [left, right] = std::minmax_element(changed_.begin(), changed_.end(),
                                                   [](const Key& a, const Key& b) { return a.second < b.second; });
    const CellBox box{left->second, changed_.begin()->first, right->second - left->second + 1,
                      changed_.rbegin()->first - changed_.begin()->first + 1};
    for (const bool blocked : {true, false}) {
      const auto is_new = [&](const Cell& cell) {
        return belief_->is_blocked(cell) == blocked && changed_.contains({cell.y, cell.x});
      };
      add_rectangles(box, belief_->frame(), is_new, blocked ? sighting.appeared : sighting.vanished);
    }
    changed_.clear();
    return sighting;
  }

 private:
  using Key = std::pair<int, int>;  ///< The row, then the column.

  [[nodiscard]] static std::pair<int, int> lines_round(double middle, double half, int size) {
    const auto line = [&](double value) { return static_cast<int>(std::clamp<double>(value, 0, size)); };
    return {line(middle - half), line(middle + half + 1)};
  }

  /// The cells of a row of which any part is in range.
  [[nodiscard]] std::pair<int, int> span_in(int y, const Point& centre) const {
    const double gap = max_of(y - centre.y(), centre.y() - y - 1, 0.0);
    return gap > range_ ? std::pair{0, 0}
                        : lines_round(centre.x(), std::sqrt(range_ * range_ - gap * gap), belief_->width());
  }

  void observe(const Cell& cell) {
    const bool blocked = cover_.covers(cell);
    if (blocked == belief_->is_blocked(cell)) return;
    belief_->set(cell, blocked);
    // A cell of a keep-out zone stays blocked.
    if (blocked == belief_->is_blocked(cell)) changed_.insert({cell.y, cell.x});
  }

  OccupancyGrid* belief_;
  CellCover<World> cover_;
  double range_;  ///< In cells, as `last_` is.
  std::optional<Point> last_;
  std::set<Key> changed_;
};

/// The same sensor for a believed scene. A whole shape is added or removed once any part of it is in range.
class SceneSensor {
 public:
  /// The shapes of the `zones` are never removed.
  template <PlanarWorld World>
  SceneSensor(Scene& belief, const World& truth, const std::vector<Zone>& zones, double range)
      : belief_{&belief}, range_{range} {
    // Each shape is counted up where it is true, and down where it is believed.
    std::map<std::vector<double>, Difference> differences;
    const auto count = [&](const Scene& scene, int sign) {
      each_shape(scene, [&]<PlanarShape Kind>(const Kind& shape) {
        differences.try_emplace(numbers_of(shape), Difference{shape, extent_of(shape)}).first->second.excess += sign;
      });
    };
    count(shapes_in(truth), 1);
    count(belief, -1);
    for (const Zone& zone : zones)
      each_shape(shapes_of(zone), [&]<PlanarShape Kind>(const Kind& shape) { differences.erase(numbers_of(shape)); });
    for (auto& [numbers, difference] : differences) {
      if (difference.excess != 0) differences_.push_back(std::move(difference));
    }
  }

  void look(const Point& from) {
    std::erase_if(differences_, [&](const Difference& difference) {
      return distance_to(difference.extent, from) <= range_ &&
             std::visit([&]<PlanarShape Kind>(const Kind& shape) { return observe(shape, difference.excess, from); },
                        difference.shape);
    });
  }

  [[nodiscard]] std::optional<Sighting> take_sighting(double t) {
    if (sighting_) sighting_->t = t;
    return std::exchange(sighting_, std::nullopt);
  }

 private:
  struct Difference {
    std::variant<Segment, Box, Circle, Polygon> shape;
    Box extent;
    int excess = 0;
  };

  /// A key that is equal only for equal shapes.
  [[nodiscard]] static std::vector<double> numbers_of(const Segment& shape) {
    return {shape.from.x(), shape.from.y(), shape.to.x(), shape.to.y()};
  }
  [[nodiscard]] static std::vector<double> numbers_of(const Box& shape) {
    return {shape.low.x(), shape.low.y(), shape.high.x(), shape.high.y(), 0};
  }
  [[nodiscard]] static std::vector<double> numbers_of(const Circle& shape) {
    return {shape.centre.x(), shape.centre.y(), shape.radius};
  }
  [[nodiscard]] static std::vector<double> numbers_of(const Polygon& shape) {
    std::vector<double> numbers;
    for (const Point& vertex : shape.vertices) numbers.insert(numbers.end(), vertex.begin(), vertex.end());
    return numbers;
  }

  /// Returns false if the shape is out of range.
  template <PlanarShape Kind>
  bool observe(const Kind& shape, int excess, const Point& from) {
    Scene alone{belief_->bounds()};
    if (DiscChecker{alone.add(shape), range_}.is_free(from)) return false;
    if (!sighting_) sighting_ = {0, Scene{belief_->bounds()}, Scene{belief_->bounds()}};
    (excess > 0 ? sighting_->appeared : sighting_->vanished).add(shape);
    for (; excess > 0; --excess) belief_->add(shape);
    for (; excess < 0; ++excess) belief_->remove(shape);
    return true;
  }

  Scene* belief_;
  double range_;
  std::vector<Difference> differences_;
  std::optional<Sighting> sighting_;
};

template <typename S>
concept Sensor = requires(S& sensor, const Point& place) {
  sensor.look(place);
  { sensor.take_sighting(0.0) } -> std::same_as<std::optional<Sighting>>;
};

}  // namespace wend::detail
