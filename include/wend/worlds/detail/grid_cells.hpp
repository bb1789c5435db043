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
  Inflation* inflation = nullptr;  ///< If they are a disc's.

  /// To be called on a cell before its bit, or one near it, is read.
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

/// A grid's cells as a disc finds them, kept between queries.
class DiscCells {
 public:
  explicit DiscCells(const OccupancyGrid& grid) : grid_{&grid} {}

  [[nodiscard]] double preparation_seconds() const { return earlier_seconds_ + (kept_ ? kept_->seconds() : 0); }

  /// Those at whose centre it does not fit. A radius of 0 or less gives the grid's own.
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

  /// Some of those in which it fits nowhere: no point of a cell is farther from its centre than half a diagonal.
  [[nodiscard]] GridCells throughout(double radius) {
    return at_centres(radius - 0.7072 * grid_->frame().resolution());
  }

 private:
  const OccupancyGrid* grid_;
  std::optional<Inflation> kept_;
  double earlier_seconds_ = 0;
};

}  // namespace wend::detail
