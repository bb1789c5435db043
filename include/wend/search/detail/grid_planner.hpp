#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "wend/collision/disc_checker.hpp"
#include "wend/core/detail/meter.hpp"
#include "wend/core/path.hpp"
#include "wend/search/detail/grid_astar.hpp"
#include "wend/search/detail/jump_point_search.hpp"
#include "wend/search/detail/theta_star.hpp"
#include "wend/steering/straight.hpp"
#include "wend/worlds/distance_field.hpp"

namespace wend::detail {

enum class GridMethod : std::uint8_t { astar, jps, theta_star };

/// What every search of a grid does before and after its own loop: from points of the world to cells, and back.
class GridPlanner {
 public:
  explicit GridPlanner(const OccupancyGrid& grid) : grid_{&grid} {}

  template <GridMethod method, Observer O>
  Result<Path<Line<2>>> search(std::string_view name, const Point& start, const Point& goal, const GridOptions& options,
                               O& observer) {
    validate(name, options, method == GridMethod::astar);
    Meter meter{options.budget, unlimited, unlimited};
    const Disc* const disc = disc_of(options.radius);
    const OccupancyGrid& cells = disc != nullptr ? disc->inflated : *grid_;
    const auto sees = [&](const Point& from, const Point& to) {
      return disc != nullptr ? disc->checker.is_free(Line<2>{from, to}) : in_sight(*grid_, from, to);
    };
    if (!sees(start, start)) return {.status = Status::invalid_start};
    if (!sees(goal, goal)) return {.status = Status::invalid_goal};
    if (grid_->cell_at(start) == grid_->cell_at(goal) && sees(start, goal))
      return solved(Path<Line<2>>{{{start, goal}}}, meter.stats(1, 1));

    const std::optional<Cell> first = way_in(cells, start, sees);
    const std::optional<Cell> last = way_in(cells, goal, sees);
    if (!first || !last) return {.status = Status::no_path};
    GridQuery<O> query{cells, *first, *last, options, table_, open_, meter, observer};
    std::vector<Cell> route;
    Status status = Status::no_path;
    if constexpr (method == GridMethod::astar) {
      status = options.epsilon == 0 ? grid_astar<RoundedCosts>(query, route) : grid_astar<WholeCosts>(query, route);
    }
    if constexpr (method == GridMethod::jps) status = JumpPointSearch<O>{query}.run(route);
    if constexpr (method == GridMethod::theta_star) status = search_any_angle(query, sees, route);
    if (status != Status::solved) return {.status = status, .stats = meter.stats(query.reached, query.closed)};

    std::vector<Point> points = points_of(start, route, goal);
    if constexpr (method == GridMethod::theta_star) {
      if (points.size() > 2 && sees(points[0], points[2])) points.erase(points.begin() + 1);
      if (points.size() > 2 && sees(points[points.size() - 3], goal)) points.erase(points.end() - 2);
    }
    auto path = connect_all(Straight{}, points);
    return solved(std::move(path), meter.stats(query.reached, query.closed));
  }

 private:
  /// What a disc robot needs, kept until its radius or the grid changes.
  struct Disc {
    std::uint64_t stamp;
    DiscChecker<OccupancyGrid> checker;
    OccupancyGrid inflated;
  };

  static void validate(std::string_view name, const GridOptions& options, bool any_moves) {
    const auto fail = [&](std::string_view why) {
      throw std::invalid_argument{std::string{name} + ": " + std::string{why}};
    };
    require(options.epsilon >= 0 && options.epsilon <= 1e6, "epsilon", options.epsilon, "between 0 and 1e6");
    require(options.neighbors == 4 || options.neighbors == 8, "neighbors", options.neighbors, "4 or 8");
    require_non_negative("radius", options.radius);
    if (!any_moves && (options.neighbors != 8 || options.corners != Corners::never))
      fail("neighbors must be 8 and corners must be never");
    if (options.radius > 0 && options.corners != Corners::never)
      fail("corners must be never for a robot with a radius");
  }

  const Disc* disc_of(double radius) {
    if (radius == 0) return nullptr;
    if (!disc_ || disc_->checker.radius() != radius || disc_->stamp != GridAccess::fingerprint(*grid_)) {
      disc_ = Disc{GridAccess::fingerprint(*grid_), {*grid_, radius}, inflate(*grid_, radius)};
    }
    return &*disc_;
  }

  /// The nearest free centre that a free point sees. A disc may fit where it is, and not at its own cell's centre.
  template <std::predicate<const Point&, const Point&> Sees>
  [[nodiscard]] static std::optional<Cell> way_in(const OccupancyGrid& cells, const Point& point, const Sees& sees) {
    const Cell own = cells.cell_at(point).value_or(Cell{});
    const auto usable = [&](const Cell& cell) {
      return !cells.is_blocked(cell) && sees(point, cells.frame().centre(cell));
    };
    if (usable(own)) return own;
    const auto distance = [&](const Cell& cell) { return (cells.frame().centre(cell) - point).norm(); };
    std::optional<Cell> nearest;
    for (const Cell& move : moves) {
      const Cell cell{own.x + move.x, own.y + move.y};
      if (usable(cell) && (!nearest || distance(cell) < distance(*nearest))) nearest = cell;
    }
    return nearest;
  }

  /// An end that is a centre but for rounding takes that centre's place.
  [[nodiscard]] std::vector<Point> points_of(const Point& start, const std::vector<Cell>& route,
                                             const Point& goal) const {
    const double rounding =
        rounding_slack(magnitude(start) + magnitude(goal) + magnitude(grid_->frame().origin().position()));
    std::vector<Point> points{start};
    points.reserve(route.size() + 2);
    for (const Cell& cell : route) {
      const Point centre = grid_->frame().centre(cell);
      if (min_of(magnitude(centre - start), magnitude(centre - goal)) > rounding / 4) points.push_back(centre);
    }
    points.push_back(goal);
    return points;
  }

  const OccupancyGrid* grid_;
  CellTable table_;
  OpenList open_;
  std::optional<Disc> disc_;
};

}  // namespace wend::detail
