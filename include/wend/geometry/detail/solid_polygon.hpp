#pragma once

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "wend/geometry/detail/box_tree.hpp"
#include "wend/geometry/polygon.hpp"

namespace wend::detail {

/// A polygon with a point-in-polygon test that takes logarithmic time, however detailed its outline is.
class SolidPolygon {
 public:
  explicit SolidPolygon(Polygon outline) : outline_{std::move(outline)} {
    if (outline_.vertices.size() <= max_vertices_without_tree) return;
    std::vector<BoxTree<Segment>::Entry> entries;
    for_each_edge(outline_, [&](const Segment& edge) { entries.push_back({box_around(edge), edge}); });
    auto tree = std::make_shared<BoxTree<Segment>>();
    tree->add(entries);
    edges_ = std::move(tree);
  }

  [[nodiscard]] const Polygon& outline() const { return outline_; }

  /// Only the edges that a ray to the right meets add to the winding number.
  [[nodiscard]] bool encloses(const Point& point) const {
    if (edges_ == nullptr) return detail::encloses(outline_, point);
    int winding = 0;
    static_cast<void>(edges_->any({point, {infinity, point.y()}}, [&](const Segment& edge) {
      winding += winding_of(edge, point);
      return false;
    }));
    return winding != 0;
  }

 private:
  static constexpr std::size_t max_vertices_without_tree = 64;  ///< So few are quicker to scan.

  Polygon outline_;
  std::shared_ptr<const BoxTree<Segment>> edges_;
};

}  // namespace wend::detail
