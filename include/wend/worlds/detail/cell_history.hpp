#pragma once

#include <concepts>
#include <vector>

#include "wend/geometry/polygon.hpp"
#include "wend/worlds/cell_box.hpp"
#include "wend/worlds/detail/history.hpp"

namespace wend::detail {

/// Calls `write` on each cell of a patch, and `record` on boxes round those of which it says that they changed. A whole
/// map may be handed over for the sake of a few cells, so each block of it gets a box of its own.
template <std::predicate<const Cell&> Write, std::invocable<const CellBox&> Record>
void rewrite_patch(const CellBox& patch, const Write& write, const Record& record) {
  constexpr int side = 64;
  for (int y = patch.y; y < patch.y + patch.height; y += side) {
    for (int x = patch.x; x < patch.x + patch.width; x += side) {
      Cell low{x + side, y + side};
      Cell high{x, y};
      each_cell(grown_within({x, y, side, side}, 0, patch), [&](const Cell& cell) {
        if (!write(cell)) return;
        low = {min_of(low.x, cell.x), min_of(low.y, cell.y)};
        high = {max_of(high.x, cell.x + 1), cell.y + 1};
      });
      if (high.y == y) continue;
      record(CellBox{low.x, low.y, high.x - low.x, high.y - low.y});
    }
  }
}

/// The history of a world of cells.
class CellHistory {
 public:
  [[nodiscard]] const Revision& now() const { return history_.now(); }

  void record(const CellBox& box) {
    history_.record({Point(box.x, box.y), Point(box.x + box.width, box.y + box.height)});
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
