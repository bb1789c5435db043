#pragma once

#include <concepts>
#include <vector>

#include "wend/geometry/polygon.hpp"
#include "wend/worlds/cell_box.hpp"
#include "wend/worlds/detail/history.hpp"

namespace wend::detail {

/// The history of a world of cells.
class CellHistory {
 public:
  [[nodiscard]] const Revision& now() const { return history_.now(); }

  /// Calls `write` on each cell of a patch, and records those of which it says that they changed. A whole map may be
  /// handed over for the sake of a few cells, so each block of it gets a box of its own, which `tell` hears of.
  template <std::predicate<const Cell&> Write, std::invocable<const CellBox&> Tell>
  void rewrite(const CellBox& patch, const Write& write, const Tell& tell) {
    constexpr int side = 64;
    each_cell({0, 0, (patch.width + side - 1) / side, (patch.height + side - 1) / side}, [&](const Cell& block) {
      Box changed{{infinity, infinity}, {0, 0}};
      each_cell(grown_within({patch.x + side * block.x, patch.y + side * block.y, side, side}, 0, patch),
                [&](const Cell& cell) {
                  if (write(cell)) changed = merged(changed, Box{Point(cell.x, cell.y), Point(cell.x + 1, cell.y + 1)});
                });
      if (changed.high.x() == 0) return;
      tell(cells_of(changed));
      history_.record(changed);
    });
  }

  [[nodiscard]] std::vector<CellBox> cells_since(const Revision& revision, const CellBox& whole) const {
    if (!now().continues(revision)) return {whole};
    std::vector<CellBox> boxes;
    for (const Box& box : history_.since(revision)) boxes.push_back(cells_of(box));
    return boxes;
  }

  [[nodiscard]] std::vector<Box> since(const Revision& revision, const GridFrame& frame) const {
    std::vector<Box> boxes = history_.since(revision);
    if (!now().continues(revision)) return boxes;
    for (Box& box : boxes) box = box_around(outline_of(cells_of(box), frame));
    return boxes;
  }

 private:
  [[nodiscard]] static CellBox cells_of(const Box& box) {
    return {static_cast<int>(box.low.x()), static_cast<int>(box.low.y()), static_cast<int>(box.size().x()),
            static_cast<int>(box.size().y())};
  }

  History<2> history_;  ///< In the grid's own coordinates.
};

}  // namespace wend::detail
