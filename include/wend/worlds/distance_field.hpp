#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/worlds/detail/distance_transform.hpp"
#include "wend/worlds/detail/inflation.hpp"
#include "wend/worlds/occupancy_grid.hpp"

namespace wend {

/// A distance field: the exact Euclidean distance from the centre of each cell to the nearest obstacle, which is the
/// square of a blocked cell or the outside. It takes four bytes a cell, and does not refer to its grid.
class DistanceField {
 public:
  /// Distances are capped at `range`, which bounds how far a change has an effect.
  explicit DistanceField(const OccupancyGrid& grid, double range = infinity)
      : range_{range},
        resolution_{grid.frame().resolution()},
        revision_{grid.revision()},
        squares_{grid, grid.all_cells()} {
    detail::require(range >= 0, "DistanceField: range", range, "0 or more");
  }

  /// The distance in the world's units; 0 for a blocked cell or one outside the grid.
  [[nodiscard]] double at(const Cell& cell) const {
    if (cell.x < 0 || cell.y < 0 || cell.x >= all().width || cell.y >= all().height) return 0;
    return detail::min_of(resolution_ * squares_.distance(cell), range_);
  }

  /// Updates the field for a grid. For the grid that it was made from, it computes again only around the changes.
  void update(const OccupancyGrid& grid) {
    std::vector<CellBox> windows;
    std::size_t work = grid.revision().continues(revision_) ? 0 : detail::count_of(all());
    for (const CellBox& changed : grid.changed_cells_since(revision_)) {
      if (work < detail::count_of(all())) work += detail::count_of(windows.emplace_back(affected_by(changed)));
    }
    if (work >= detail::count_of(all())) {
      *this = DistanceField{grid, range_};
      return;
    }
    for (const CellBox& window : windows) measure(grid, window);
    revision_ = grid.revision();
  }

 private:
  [[nodiscard]] const CellBox& all() const { return squares_.window(); }

  /// Whether an obstacle that is `cells` away from a window is too far to affect it.
  [[nodiscard]] bool is_beyond(int cells, const detail::DistanceTransform& squares, const CellBox& window) const {
    return cells - 2 > detail::min_of(squares.farthest_in(window), range_ / resolution_);
  }

  /// A window outside which every cell has an obstacle that is nearer than the change.
  [[nodiscard]] CellBox affected_by(const CellBox& changed) const {
    for (int reach = 4;; reach *= 2) {
      const CellBox window = detail::grown_within(changed, reach, all());
      if (is_beyond(reach, squares_, window)) return window;
    }
  }

  void measure(const OccupancyGrid& grid, const CellBox& window) {
    for (int apron = 8;; apron *= 2) {
      detail::DistanceTransform fresh{grid, detail::grown_within(window, apron, all())};
      if (fresh.window() != all() && !is_beyond(apron, fresh, window)) continue;
      detail::each_cell(window, [&](const Cell& cell) { squares_[cell] = fresh[cell]; });
      return;
    }
  }

  double range_;
  double resolution_;
  Revision revision_;
  detail::DistanceTransform squares_;
};

/// The grid in which a cell is blocked if a disc of `radius` at its centre would touch an obstacle.
/// Such a disc is also free on every step between free centres that cuts no corner.
[[nodiscard]] inline OccupancyGrid inflate(const OccupancyGrid& grid, double radius) {
  detail::Inflation inflation{grid, detail::require_non_negative("inflate: radius", radius), false};
  std::vector<Occupancy> cells;
  cells.reserve(detail::count_of(grid.all_cells()));
  detail::each_cell(grid.all_cells(), [&](const Cell& cell) {
    inflation.need(cell);
    cells.push_back(inflation.rows().test(inflation.rows().index(cell.x, cell.y)) ? occupancy::occupied
                                                                                  : occupancy::free);
  });
  return detail::GridAccess::adopt(std::move(cells), grid.width(), grid.height(), grid.frame(), {});
}

}  // namespace wend
