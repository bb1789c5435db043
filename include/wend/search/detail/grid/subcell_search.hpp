#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "wend/search/detail/best_first.hpp"
#include "wend/search/detail/grid/grid_query.hpp"
#include "wend/search/detail/observers.hpp"

namespace wend::detail {

/// A refinement of the grid, for a disc that fits through a gap although it fits at no centre of a cell there. The
/// graph has the steps between free centres and, near obstacles, a lattice of `parts` x `parts` points in each cell.
class SubcellGraph {
 public:
  /// Counted in steps of the fine lattice from the grid's corner.
  using Vertex = Cell;

  /// `at_centre` are the cells at whose centres the disc collides, and `throughout` are cells where it collides
  /// everywhere.
  SubcellGraph(const GridQuery& query, const GridCells& at_centre, const GridCells& throughout, int parts)
      : at_centre_{at_centre},
        throughout_{throughout},
        parts_{parts},
        axes_only_{query.options.neighbors == 4},
        query_{&query} {}

  [[nodiscard]] double step() const { return at_centre_.frame->resolution() / parts_; }
  [[nodiscard]] Point point(const Vertex& vertex) const {
    return at_centre_.frame->to_world(Point(vertex.x, vertex.y) / parts_);
  }

  /// A vertex close to a point of the grid. Away from obstacles it is the centre of a cell.
  [[nodiscard]] Vertex near_to(const Point& point) const {
    const Point place = parts_ * at_centre_.frame->to_grid(point);
    const Vertex fine{static_cast<int>(place.x()), static_cast<int>(place.y())};
    if (neighbor_mask_of(fine) != 0) return fine;
    return {fine.x / parts_ * parts_ + parts_ / 2, fine.y / parts_ * parts_ + parts_ / 2};
  }

  [[nodiscard]] static std::uint64_t key(const Vertex& vertex) {
    return static_cast<std::uint64_t>(vertex.y) << 32 | static_cast<std::uint32_t>(vertex.x);
  }

  template <std::invocable<const Vertex&, double> Visit>
  void successors(const Vertex& from, const Visit& visit) const {
    const auto offer = [&](int x, int y) {
      const Vertex to{from.x + x, from.y + y};
      if (to.x > 0 && to.y > 0 && !throughout_.is_blocked(cell_of(to)) && (x * y == 0 || !axes_only_))
        visit(to,
              query_->options.objective.is_length() ? step() * std::hypot(x, y) : query_->cost(point(from), point(to)));
    };
    const std::size_t around = neighbor_mask_of(from);
    if (is_centre(from) && !is_blocked_at(around, 0, 0)) {
      for (std::size_t move = 0; move < grid_moves.size(); ++move) {
        if ((allowed_moves(Corners::never)[around] >> move & 1) != 0)
          offer(parts_ * grid_moves[move].x, parts_ * grid_moves[move].y);
      }
    }
    if (around == 0) return;
    for (const auto& [x, y] : grid_moves) {
      offer(x, y);
      // Knight's moves pass gaps that lie at an angle.
      if (x * y != 0) {
        offer(2 * x, y);
        offer(x, 2 * y);
      }
    }
  }

  [[nodiscard]] bool is_free(const Vertex& from, const Vertex& to) const {
    const bool whole_step = is_centre(from) && is_centre(to);
    return whole_step || query_->sees(point(from), point(to));
  }

 private:
  [[nodiscard]] bool is_centre(const Vertex& vertex) const {
    return 2 * (vertex.x % parts_) == parts_ && 2 * (vertex.y % parts_) == parts_;
  }
  [[nodiscard]] Cell cell_of(const Vertex& vertex) const { return {vertex.x / parts_, vertex.y / parts_}; }
  [[nodiscard]] std::size_t neighbor_mask_of(const Vertex& vertex) const {
    return neighbor_mask(at_centre_, cell_of(vertex));
  }

  GridCells at_centre_;
  GridCells throughout_;
  int parts_;
  bool axes_only_;
  const GridQuery* query_;
};

/// A* on ever finer lattices. If none holds a path, that is no proof that there is none.
template <ErasedObserver O>
PointPath search_subcells(GridQuery& query, const GridCells& at_centre, const GridCells& throughout,
                          const O& observer) {
  constexpr std::size_t max_points = 4'000'000;  // For each lattice. It bounds the memory.
  constexpr int max_parts = 32;                  // Along a cell's side. It finds gaps about 1% wider than the disc.
  constexpr double max_coordinate = 1e9;         // A vertex must fit in an int.

  Status status = Status::no_path;
  for (int parts = 2; parts <= max_parts && status == Status::no_path; parts *= 2) {
    if (1.0 * parts * max_of(query.grid.width(), query.grid.height()) > max_coordinate) break;
    const SubcellGraph graph{query, at_centre, throughout, parts};
    const auto point = [&](const Cell& vertex) { return graph.point(vertex); };
    const auto entry = [&](const Point& end) {
      return entry_point(end, graph.near_to(end), point,
                         [&](const Cell& vertex) { return query.sees(end, point(vertex)); });
    };
    const std::optional<Cell> first = entry(query.start);
    const std::optional<Cell> last = entry(query.goal);
    if (!first || !last) continue;

    BestFirst search{graph, [&](const Cell& vertex) { return (point(vertex) - point(*last)).norm(); },
                     query.options.epsilon};
    search.add_root(*first);
    const auto report = [&](const Closed<Cell>& event) { notify(observer, Closed<Point>{point(event.vertex)}); };
    const auto found = search.run([&](const Cell& vertex) { return vertex == *last || search.size() >= max_points; },
                                  query.meter, report);
    if (found && found.path.back() != *last) break;
    if (found)
      return {.status = Status::solved, .path = query.points_of(found.path, point, graph.step()), .stats = found.stats};
    status = found.status;
  }
  return query.failure(query.meter.reason());
}

}  // namespace wend::detail
