#pragma once

#include <cstdint>

#include "wend/geometry/detail/rounded_box.hpp"

namespace wend::detail {

/// A node of a bounding-volume hierarchy, over the triangles of a mesh or the points of a cloud.
struct BoundingNode {
  RoundedBox box;
  std::uint32_t first = 0;  ///< The index of the first of its two children, or of a leaf's first item.
  std::uint32_t items = 0;  ///< How many it holds, which is 0 unless it is a leaf.

  [[nodiscard]] bool is_leaf() const { return items > 0; }
};

}  // namespace wend::detail
