#pragma once

#include <optional>

#include "wend/worlds/detail/inflation.hpp"

namespace wend::detail {

/// The cells that a search moves on. Only jump point search needs the columns.
struct GridCells {
  const GridFrame* frame;
  CellBox all;
  const BitGrid* rows;
  const BitGrid* columns = nullptr;
  Inflation* inflation = nullptr;  ///< Set if the cells are inflated for a disc.

  /// Call this on a cell before its bit, or one near it, is read.
  void need(const Cell& cell) const {
    if (inflation != nullptr) inflation->need(cell);
  }

  [[nodiscard]] std::optional<Cell> first_lacking(const Cell& from, const Cell& to) const {
    return inflation != nullptr ? inflation->first_lacking(from, to) : std::nullopt;
  }

  [[nodiscard]] bool is_blocked(const Cell& cell) const {
    need(cell);
    return rows->test(rows->index(cell.x, cell.y));
  }
};

/// A grid inflated for a disc, which is kept between queries.
class DiscCells {
 public:
  explicit DiscCells(const OccupancyGrid& grid) : grid_{&grid} {}

  [[nodiscard]] double preparation_seconds() const { return earlier_seconds_ + (kept_ ? kept_->seconds() : 0); }

  /// Blocks the cells at whose centre the disc does not fit. A radius of 0 or less gives the grid's own cells.
  [[nodiscard]] GridCells at_centres(double radius, bool with_columns = false) {
    const GridCells own{&grid_->frame(), grid_->all_cells(), &GridAccess::rows(*grid_), &GridAccess::columns(*grid_)};
    if (radius <= 0) return own;
    if (!kept_ || !kept_->suits(radius, with_columns)) {
      earlier_seconds_ = preparation_seconds();
      kept_.emplace(*grid_, radius, with_columns);
    }
    kept_->follow();
    return {own.frame, own.all, &kept_->rows(), kept_->columns(), &*kept_};
  }

  /// Blocks only cells in which the disc fits nowhere, since no point of a cell is over half a diagonal from its
  /// centre.
  [[nodiscard]] GridCells throughout(double radius) {
    constexpr double half_diagonal = 0.7072;  // In cells, rounded up.
    return at_centres(radius - half_diagonal * grid_->frame().resolution());
  }

 private:
  const OccupancyGrid* grid_;
  std::optional<Inflation> kept_;
  double earlier_seconds_ = 0;
};

}  // namespace wend::detail
