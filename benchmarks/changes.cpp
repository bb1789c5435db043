// What a huge map and a map that changes cost.
#include <array>
#include <memory>
#include <optional>

#include "duel.hpp"

namespace bench {
namespace {

constexpr int huge = 8000;

wend::OccupancyGrid open_floor(int side) { return {side, side, wend::GridFrame{0.05, {}}}; }

void fill(wend::OccupancyGrid& grid, const wend::CellBox& box, wend::Occupancy value) {
  grid.set_patch(box, std::vector(static_cast<std::size_t>(box.width) * static_cast<std::size_t>(box.height), value));
}

const wend::Robot& robot_named(const std::string& name) {
  static const wend::Robot disc{.radius = 0.3};
  static const wend::Robot car{wend::Vehicle::reeds_shepp, 1, 0, wend::rectangle(0.2, 0.8, 0.6)};
  return name == "disc" ? disc : car;
}

/// Each run has a new map, which `bytes_after_work` takes over.
void on_huge_map(Counters& counters, const std::function<void(wend::OccupancyGrid&)>& furnish,
                 const std::function<double(wend::OccupancyGrid&&)>& bytes_after_work) {
  std::vector<double> times;
  double bytes = 0;
  for (int run = 0; run < 7; ++run) {
    const double before = heap_bytes();
    wend::OccupancyGrid grid = open_floor(huge);
    furnish(grid);
    times.push_back(seconds_of([&] { bytes = bytes_after_work(std::move(grid)) - before; }));
  }
  counters = {{"ours", median(times)}, {"bytes_each", bytes / huge / huge}};
}

void first_route(Counters& counters, const wend::Robot& robot) {
  on_huge_map(
      counters, [](wend::OccupancyGrid& grid) { fill(grid, {4028, 3980, 4, 16}, wend::occupancy::occupied); },
      [&](wend::OccupancyGrid&& grid) {
        wend::Navigator navigator{std::move(grid), robot};
        verify(static_cast<bool>(navigator.plan({200, 200, 0}, {203, 200, 0})), "no route");
        return heap_bytes();
      });
}

/// The pen is 50 m square, and 200 m away. With no robot, it is for A* and a disc.
void sealed_pen(Counters& counters, const std::optional<wend::Robot>& robot) {
  const auto furnish = [](wend::OccupancyGrid& grid) {
    fill(grid, {5000, 5000, 1000, 1000}, wend::occupancy::occupied);
    fill(grid, {5002, 5002, 996, 996}, wend::occupancy::free);
  };
  on_huge_map(counters, furnish, [&](wend::OccupancyGrid&& grid) {
    const wend::Status status = robot
                                    ? wend::Navigator{std::move(grid), *robot}.plan({100, 120, 0}, {275, 275, 0}).status
                                    : wend::astar(grid, {100, 120}, {275, 275}, {.radius = 0.3}).status;
    verify(status == wend::Status::no_path, "the pen is not found to be sealed");
    return 0.0;
  });
  counters.erase("bytes_each");
}

/// A box of 20 x 20 cells appears on a route of 6 m, on one side and then on the other.
void patch_and_replan(Counters& counters, const wend::Robot& robot) {
  const auto on_map_of = [&](int side) -> Side {
    const auto navigator = std::make_shared<wend::Navigator>(open_floor(side), robot);
    navigator->prepare();
    const int middle = side / 64 * 32;
    const wend::Pose start{0.05 * middle - 3, 0.05 * middle, 0};
    const wend::Route straight = navigator->plan(start, {start.x + 6, start.y, 0});
    return [=](unsigned run) {
      const wend::CellBox box{middle - 10, middle - 4 - 12 * static_cast<int>(run % 2), 20, 20};
      wend::Route route;
      const double seconds = seconds_of([&] {
        fill(navigator->grid(), box, wend::occupancy::occupied);
        route = navigator->replan(straight, start);
      });
      verify(route && !route.is_kept && !navigator->first_blocked(route), "the new route");
      fill(navigator->grid(), box, wend::occupancy::free);
      return seconds;
    };
  };
  const Duel duel{101, on_map_of(huge), on_map_of(500)};
  counters = {{"ours", median(duel.ours)}, {"peer", median(duel.peer)}};
}

/// The robot takes what it has not seen for free, and sees five cells each way. It follows D* Lite's path for the
/// longest query of the scenario. Each search is asked at each step that shows something new.
std::pair<double, double> crossing(Counters& counters, const std::string& name) {
  const wend::Scenario scenario =
      wend::read_moving_ai_scenarios(WEND_DATA_DIR "/movingai/" + name + ".map.scen").front();
  const wend::ScenarioQuery query = *std::ranges::max_element(scenario.queries, {}, &wend::ScenarioQuery::length);
  wend::OccupancyGrid known{scenario.grid.width(), scenario.grid.height()};
  wend::GridDStarLite replanner{known, query.goal};
  wend::GridSearch search{known};
  std::vector<wend::Point> ahead{query.start};
  // A maze takes too long to cross with A*.
  for (std::size_t step = 0; ahead[step] != query.goal && counters["changes"] < 5000; ++step) {
    const wend::Point here = ahead[step];
    const wend::Revision before = known.revision();
    const wend::Cell own = known.cell_at(here).value();
    const wend::CellBox view = wend::detail::grown_within({own.x, own.y, 1, 1}, 5, known.all_cells());
    std::vector<wend::Occupancy> seen;
    wend::detail::each_cell(view, [&](const wend::Cell& cell) { seen.push_back(scenario.grid.at(cell)); });
    known.set_patch(view, seen);
    if (known.revision() == before && ahead.size() > 1) continue;

    std::array<wend::Result<wend::Path<wend::Line<2>>>, 3> found;
    counters["ours"] += seconds_of([&] { found[0] = replanner.query(here); });
    counters["peer"] +=
        seconds_of([&] { found[1] = search.astar(here, query.goal, {.heuristic = wend::GridHeuristic::octile}); });
    // Every eighth only, since it is slow.
    if (static_cast<int>(counters["changes"]) % 8 == 0)
      counters["plain"] += 8 * seconds_of([&] { found[2] = search.astar(here, query.goal); });
    verify(found[0] && std::abs(found[0].cost - found[1].cost) < 1e-6, "D* Lite's cost");
    counters["ours_closed"] += static_cast<double>(found[0].stats.closed);
    counters["peer_closed"] += static_cast<double>(found[1].stats.closed);
    counters["changes"] += 1;
    ahead = found[0].path.states();
    step = 0;
  }
  return {counters["peer"] / counters["ours"], counters["plain"] / counters["ours"]};
}

}  // namespace

void add_changes() {
  for (const std::string name : {"disc", "car"}) {
    const wend::Robot robot = robot_named(name);
    add("Huge map: the first route of 3 m, " + name, [=](Counters& counters) { first_route(counters, robot); });
    add("Huge map: a sealed pen, " + name, [=](Counters& counters) { sealed_pen(counters, robot); });
    add("Huge map: a patch and a replan, " + name, [=](Counters& counters) { patch_and_replan(counters, robot); });
  }
  add("Huge map: a sealed pen, A* for a disc", [](Counters& counters) { sealed_pen(counters, std::nullopt); });
  const auto ratios = std::make_shared<std::array<std::vector<double>, 2>>();
  for (const std::string name : moving_ai_maps) {
    add("D* Lite: " + name, [=](Counters& counters) {
      std::tie((*ratios)[0].emplace_back(), (*ratios)[1].emplace_back()) = crossing(counters, name);
    });
  }
  add("D* Lite, beside A* at its best", [=](Counters& counters) { report_mean(counters, (*ratios)[0], 10); });
  add("D* Lite, beside A* by default", [=](Counters& counters) { report_mean(counters, (*ratios)[1], 0); });
}

}  // namespace bench
