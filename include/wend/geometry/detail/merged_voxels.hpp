#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "wend/geometry/shapes.hpp"

namespace wend::detail {

/// Upright boxes of several sizes.
struct BoxList {
  std::vector<Vector<3>> centres;
  std::vector<Vector<3>> half_sizes;
};

/// Greedy meshing: it covers the voxels of a grid with few boxes, so that a flat wall is one. Each box grows from the
/// first voxel that is left, as far as it can along x, then y, then z.
class VoxelMerger {
 public:
  /// `bounds` is the box about the centres. There are no boxes if those are not on one grid, or are very sparse on it.
  [[nodiscard]] static BoxList merge(const std::vector<Vector<3>>& centres, const Box3& bounds, double side) {
    constexpr double most_cells_per_voxel = 1000;  // The grid's bits then take no more memory than the tree would.
    constexpr double most_offset = 1e-3;  // From the grid, in sides. Centres in single precision are within it.
    const Vector<3> counts = (bounds.size() / side).array().round() + 1;
    if (!(counts.prod() <= most_cells_per_voxel * static_cast<double>(centres.size()))) return {};
    VoxelMerger grid{counts};
    double offset = 0;
    for (const Vector<3>& centre : centres) {
      const Vector<3> place = (centre - bounds.low) / side;
      const Index cell = index_of(place.array() + 0.5);
      offset = max_of(offset, (place - vector_of(cell)).cwiseAbs().maxCoeff());
      if (offset > most_offset) return {};
      grid.words_[grid.bit_of(cell) / 64] |= std::uint64_t{1} << grid.bit_of(cell) % 64;
    }

    BoxList boxes;
    for (std::size_t word = 0; word < grid.words_.size(); ++word) {
      while (grid.words_[word] != 0) {
        const Cells cells = grid.take_box(64 * word + static_cast<std::size_t>(std::countr_zero(grid.words_[word])));
        boxes.centres.emplace_back(bounds.low + side / 2 * (vector_of(cells.first) + vector_of(cells.last)));
        boxes.half_sizes.emplace_back(side / 2 *
                                      ((vector_of(cells.last) - vector_of(cells.first)).array() + 1 + 2 * offset));
      }
    }
    return boxes;
  }

 private:
  using Index = std::array<std::size_t, 3>;

  /// A box of cells, with both corners included.
  struct Cells {
    Index first;
    Index last;
  };

  explicit VoxelMerger(const Vector<3>& counts)
      : counts_{index_of(counts)}, words_(static_cast<std::size_t>(counts.prod()) / 64 + 1) {}

  /// The cell that holds a place, whose coordinates are not negative.
  [[nodiscard]] static Index index_of(const Vector<3>& place) {
    return {static_cast<std::size_t>(place.x()), static_cast<std::size_t>(place.y()),
            static_cast<std::size_t>(place.z())};
  }

  [[nodiscard]] static Vector<3> vector_of(const Index& cell) {
    return {static_cast<double>(cell[0]), static_cast<double>(cell[1]), static_cast<double>(cell[2])};
  }

  [[nodiscard]] std::size_t bit_of(const Index& cell) const {
    return (cell[2] * counts_[1] + cell[1]) * counts_[0] + cell[0];
  }

  /// Calls `test(word, bit)` on each cell for as long as it returns true.
  template <std::predicate<std::uint64_t&, std::uint64_t> Test>
  bool all_of(const Cells& cells, const Test& test) {
    for (std::size_t z = cells.first[2]; z <= cells.last[2]; ++z) {
      for (std::size_t y = cells.first[1]; y <= cells.last[1]; ++y) {
        for (std::size_t bit = bit_of({cells.first[0], y, z}); bit <= bit_of({cells.last[0], y, z}); ++bit) {
          if (!test(words_[bit / 64], std::uint64_t{1} << bit % 64)) return false;
        }
      }
    }
    return true;
  }

  /// Grows a box from a voxel, and removes its voxels from the grid.
  [[nodiscard]] Cells take_box(std::size_t bit) {
    const Index first{bit % counts_[0], bit / counts_[0] % counts_[1], bit / counts_[0] / counts_[1]};
    Cells box{first, first};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      for (Cells layer = box; (layer.first[axis] = ++layer.last[axis]) < counts_[axis]; ++box.last[axis]) {
        if (!all_of(layer, [](std::uint64_t word, std::uint64_t mask) { return (word & mask) != 0; })) break;
      }
    }
    all_of(box, [](std::uint64_t& word, std::uint64_t mask) {
      word &= ~mask;
      return true;
    });
    return box;
  }

  Index counts_;
  std::vector<std::uint64_t> words_;
};

}  // namespace wend::detail
