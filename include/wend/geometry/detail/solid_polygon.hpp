#pragma once

#include <cstddef>
#include <memory>
#include <utility>

#include "wend/geometry/detail/box_tree.hpp"
#include "wend/geometry/polygon.hpp"

namespace wend::detail {

/// A polygon with a point-in-polygon test that takes logarithmic time, however detailed its outline is.
class SolidPolygon {
 public:
  explicit SolidPolygon(Polygon outline) : outline_{std::move(outline)} {
    if (outline_.vertices.size() > max_vertices_without_tree)
      edges_ = std::make_shared<BoxTree<std::size_t>>(edge_tree(outline_));
  }

  [[nodiscard]] const Polygon& outline() const { return outline_; }

  /// Only the edges that a ray to the right meets add to the winding number.
  [[nodiscard]] bool encloses(const Point& point) const {
    if (edges_ == nullptr) return detail::encloses(outline_, point);
    int winding = 0;
    static_cast<void>(edges_->any({point, {infinity, point.y()}}, [&](std::size_t edge) {
      winding += winding_of(edge_of(outline_, edge), point);
      return false;
    }));
    return winding != 0;
  }

 private:
  static constexpr std::size_t max_vertices_without_tree = 64;  ///< So few are quicker to scan.

  Polygon outline_;
  std::shared_ptr<const BoxTree<std::size_t>> edges_;
};

}  // namespace wend::detail
