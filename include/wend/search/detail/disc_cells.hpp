#pragma once

#include <optional>

#include "wend/worlds/detail/grid_cells.hpp"
#include "wend/worlds/detail/inflation.hpp"

namespace wend::detail {

/// A grid's cells as a disc finds them, kept between queries.
class DiscCells {
 public:
  /// Nothing if the budget ran out first. A radius of 0 or less gives the grid's own.
  [[nodiscard]] std::optional<GridCells> cells(const OccupancyGrid& grid, double radius, bool with_columns,
                                               Meter& meter) {
    if (radius <= 0) return GridCells{&grid.frame(), &GridAccess::rows(grid), &GridAccess::columns(grid)};
    const auto updated = [&](std::optional<Inflation>& kept, Inflation::Order order) {
      if (!kept || !kept->suits(grid, radius)) kept.emplace(grid, radius, order);
      return kept->update(grid, meter);
    };
    if (!updated(rows_, Inflation::Order::rows) || (with_columns && !updated(columns_, Inflation::Order::columns)))
      return std::nullopt;
    return GridCells{&grid.frame(), &rows_->bits(), with_columns ? &columns_->bits() : nullptr};
  }

 private:
  std::optional<Inflation> rows_;
  std::optional<Inflation> columns_;
};

}  // namespace wend::detail
