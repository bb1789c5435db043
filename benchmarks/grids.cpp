// Grid search beside Boost.Graph.
#include <boost/graph/astar_search.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <cstdint>
#include <memory>
#include <numbers>
#include <optional>
#include <support/oracle.hpp>

#include "duel.hpp"

namespace bench {
namespace {

/// A* on a prebuilt compressed-sparse-row graph of the free cells, with its property maps allocated once.
class BoostSearch {
 public:
  BoostSearch(const wend::OccupancyGrid& grid, bool cut_corners)
      : width_{grid.width()}, ids_(index({0, grid.height()})) {
    for (int y = 0; y < grid.height(); ++y) {
      for (int x = 0; x < grid.width(); ++x) {
        ids_[index({x, y})] = static_cast<Vertex>(cells_.size());
        if (!grid.is_blocked({x, y})) cells_.push_back({x, y});
      }
    }
    std::vector<std::pair<Vertex, Vertex>> edges;
    std::vector<double> weights;
    for (const auto [x, y] : cells_) {
      for (int move = 0; move < 9; ++move) {
        const wend::Cell to{x + move % 3 - 1, y + move / 3 - 1};
        if (move == 4 || grid.is_blocked(to) ||
            (!cut_corners && (grid.is_blocked({to.x, y}) || grid.is_blocked({x, to.y}))))
          continue;
        edges.emplace_back(ids_[index({x, y})], ids_[index(to)]);
        weights.push_back(move % 2 == 1 ? 1 : std::numbers::sqrt2);
      }
    }
    graph_ =
        Graph{boost::edges_are_sorted, edges.begin(), edges.end(), weights.begin(), static_cast<Vertex>(cells_.size())};
    parents_.resize(cells_.size());
    costs_.resize(cells_.size());
    ranks_.resize(cells_.size());
    colors_.resize(cells_.size());
  }

  /// `estimate` gets the distances to the goal along x and y.
  template <std::invocable<double, double> Estimate>
  double cost(const wend::Point& start, const wend::Point& goal, const Estimate& estimate) {
    const Vertex target = vertex_at(goal);
    const auto heuristic = [&](Vertex vertex) {
      return estimate(std::abs(cells_[vertex].x - goal.x()), std::abs(cells_[vertex].y - goal.y()));
    };
    try {
      boost::astar_search(graph_, vertex_at(start), heuristic,
                          boost::visitor(StopAt{{}, target})
                              .predecessor_map(parents_.data())
                              .distance_map(costs_.data())
                              .rank_map(ranks_.data())
                              .color_map(colors_.data())
                              .weight_map(get(boost::edge_bundle, graph_)));
    } catch (const Found&) {
      return costs_[target];
    }
    return wend::infinity;
  }

 private:
  using Vertex = std::uint32_t;
  using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, double, boost::no_property,
                                                   Vertex, Vertex>;

  struct Found : std::exception {};

  /// Throwing is Boost's way to stop a search.
  struct StopAt : boost::default_astar_visitor {
    Vertex goal;
    void examine_vertex(Vertex vertex, const Graph&) const {
      if (vertex == goal) throw Found{};
    }
  };

  [[nodiscard]] std::size_t index(const wend::Cell& cell) const {
    return static_cast<std::size_t>(std::int64_t{cell.y} * width_ + cell.x);
  }
  [[nodiscard]] Vertex vertex_at(const wend::Point& point) const {
    return ids_[index({static_cast<int>(point.x()), static_cast<int>(point.y())})];
  }

  int width_;
  std::vector<Vertex> ids_;
  std::vector<wend::Cell> cells_;
  Graph graph_;
  std::vector<Vertex> parents_;
  std::vector<double> costs_;
  std::vector<double> ranks_;
  std::vector<boost::default_color_type> colors_;
};

double weighted_by_boost(BoostSearch& boost, const Map2& map) {
  const auto estimate = [](double x, double y) { return 1.05 * std::sqrt(x * x + y * y); };
  return seconds_of([&] { verify(boost.cost(map.start, map.goal, estimate) < 253, "Boost's cost"); });
}

void weighted_astar(Counters& counters, bool keep_search) {
  const Map2 map;
  BoostSearch boost{map.grid, true};
  wend::GridSearch search{map.grid};
  const wend::GridOptions options{.epsilon = 1.05, .corners = wend::Corners::allow};
  const Side ours = verified(
      [&](unsigned) {
        return keep_search ? search.astar(map.start, map.goal, options) : astar(map.grid, map.start, map.goal, options);
      },
      [](const wend::Result<wend::Path<wend::Line<2>>>& result) {
        return result.stats.closed == 15115 && std::abs(result.cost - 252.279221) < 1e-6;
      });
  const Side peer = [&](unsigned) { return weighted_by_boost(boost, map); };
  Duel{401, ours, peer}.report(counters, keep_search ? 4 : 0);
}

/// The ratio of the total times.
double jump_points(Counters& counters, const std::string& name) {
  const wend::Scenario scenario = sampled_scenario(name);
  std::optional<BoostSearch> boost;
  const double preparation = seconds_of([&] { boost.emplace(scenario.grid, false); });
  wend::GridSearch search{scenario.grid};
  const auto query = [&](unsigned run) { return scenario.queries[run]; };
  const auto octile = [](double x, double y) { return std::max(x, y) + (std::numbers::sqrt2 - 1) * std::min(x, y); };
  const Side ours = [&](unsigned run) {
    return verified([&](unsigned) { return search.jps(query(run).start, query(run).goal); },
                    [&](const wend::Result<wend::Path<wend::Line<2>>>& result) {
                      return std::abs(result.cost - query(run).length) < 0.006 &&
                             !oracle::collides(scenario.grid, {}, result.path, 0.05);
                    })(run);
  };
  const Side peer = [&](unsigned run) {
    return seconds_of([&] {
      verify(std::abs(boost->cost(query(run).start, query(run).goal, octile) - query(run).length) < 0.006,
             "Boost's cost");
    });
  };
  const Duel duel{201, ours, peer, wend::infinity};
  counters = {{"ours", mean(duel.ours)},
              {"peer", mean(duel.peer)},
              {"ratio", mean(duel.peer) / mean(duel.ours)},
              {"peer_preparation", preparation}};
  return counters["ratio"];
}

}  // namespace

double boost_seconds_on_map2() {
  const Map2 map;
  BoostSearch boost{map.grid, true};
  double least = wend::infinity;
  for (int batch = 0; batch < 5; ++batch) {
    std::vector<double> times(51);
    for (double& time : times) time = weighted_by_boost(boost, map);
    least = std::min(least, median(times));
  }
  return least;
}

void add_grids() {
  add("Weighted A*, map2", [](Counters& counters) { weighted_astar(counters, true); });
  add("Weighted A*, map2, no kept search", [](Counters& counters) { weighted_astar(counters, false); });
  const auto ratios = std::make_shared<std::vector<double>>();
  for (const std::string name : moving_ai_maps) {
    add("JPS: " + name, [=](Counters& counters) { ratios->push_back(jump_points(counters, name)); });
  }
  add("JPS, Moving AI maps", [=](Counters& counters) { report_mean(counters, *ratios, 30); });
}

}  // namespace bench
