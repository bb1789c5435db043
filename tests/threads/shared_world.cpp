#include <future>
#include <mutex>
#include <shared_mutex>
#include <thread>
#include <wend/arms/arm_checker.hpp>

#include "support/test.hpp"
#include "support/worlds.hpp"

TEST_CASE("queries on several threads give the same paths as alone") {
  Random random{2};
  const OccupancyGrid grid = worlds::random_grid(random, 80, 80, 0.004);
  const Domain car{SE2{grid.bounds()}, ReedsShepp{3}, DiscChecker{grid, 0.8}};
  const auto plan = [&] {
    return std::vector{rrt_connect(car, {5, 5, 0}, {74, 74, 1}, {.seed = 3}).cost,
                       hybrid_astar(car, {5, 5, 0}, {74, 74, 1}).cost, jps(grid, {5, 5}, {74, 74}).cost,
                       astar(grid, {5, 5}, {74, 74}, {.radius = 1}).cost};
  };
  std::vector<std::future<std::vector<double>>> threads(4);
  for (auto& thread : threads) thread = std::async(std::launch::async, plan);
  const std::vector<double> alone = plan();
  for (const double cost : alone) CHECK(cost < infinity);
  for (auto& thread : threads) CHECK(thread.get() == alone);
}

TEST_CASE("another thread can cancel a search") {
  const Scene scene = worlds::walled({{0, -5, 0, 5}});
  std::stop_source source;
  const std::jthread canceller{[&] {
    std::this_thread::sleep_for(std::chrono::milliseconds{20});
    source.request_stop();
  }};
  CHECK(rrt(worlds::point_robot(scene), {-4, 0}, {4, 0}, {.budget = {.seconds = 60, .stop = source.get_token()}})
            .status == Status::cancelled);
}

TEST_CASE("threads may share a map and a checker between its changes, and use copies during them") {
  OccupancyGrid map{300, 200};
  std::shared_mutex guard;
  const DiscChecker shared{map, 2};
  const auto wall_at = [](int round) { return CellBox{20 + 10 * round, 0, 2, 150}; };

  const auto use = [&] {
    GridSearch search{map};
    std::shared_lock reading{guard};
    OccupancyGrid copy = map;
    Revision copied = map.revision();
    GridDStarLite replanner{copy, {290, 10}, {.radius = 2}};
    bool agrees = true;
    for (bool is_last = false; !is_last; reading.lock()) {
      is_last = map.is_blocked({wall_at(19).x, 0});
      const auto found = search.astar({5, 10}, {290, 10}, {.radius = 2});
      agrees = agrees && found && !first_blocked(shared, found.path);
      for (const CellBox& box : map.changed_cells_since(std::exchange(copied, map.revision())))
        detail::each_cell(box, [&](const Cell& cell) { copy.set(cell, map.at(cell)); });
      reading.unlock();
      agrees = agrees && std::abs(replanner.query({5, 10}).cost - found.cost) < 1e-6;
      std::this_thread::sleep_for(std::chrono::milliseconds{2});
    }
    return agrees;
  };
  std::vector<std::future<bool>> threads(2);
  for (auto& thread : threads) thread = std::async(std::launch::async, use);
  for (int round = 0; round < 20; ++round) {
    std::this_thread::sleep_for(std::chrono::milliseconds{3});
    const std::unique_lock writing{guard};
    map.set_patch(wall_at(round), std::vector(300, occupancy::occupied));
  }
  for (auto& thread : threads) CHECK(thread.get());
}

TEST_CASE("threads may share an arm that is not yet prepared, and its checker") {
  const Solid rod{TriangleMesh{{{0, 0, 0}, {1, 0, 0}, {1, 0, 0.1}}, {{0, 1, 2}}}};
  const Arm arm =
      Arm{{"base", {{Sphere{{0, 0, -1}, 0.1}}}}}.add({"swing", JointType::continuous, "base"}, {"rod", {rod}});
  const Scene3 scene = Scene3{}.add(Sphere{{0, 0.9, 0}, 0.01});
  const ArmChecker shared{Arm{arm}.place_base({{0, 0, 0.001}}), scene};
  const auto free_swings = [&] {
    const ArmChecker own{arm, scene};
    int count = 0;
    for (int end = 0; end < 300; ++end) {
      const ArmMotion swing{VectorX{{0.0}}, VectorX{{end / 100.0}}};
      count += own.is_free(swing) && shared.is_free(swing) ? 1 : 0;
    }
    return count;
  };
  std::vector<std::future<int>> threads(4);
  for (auto& thread : threads) thread = std::async(std::launch::async, free_swings);
  for (auto& thread : threads) CHECK(thread.get() == 156);
}

TEST_CASE("navigators on several threads share a prepared map, before and after it changes") {
  Random random{3};
  OccupancyGrid grid = worlds::random_grid(random, 300, 300, 0.001);
  PreparedMap map{grid};
  const auto costs_on = [](const PreparedMap& own, double radius) {
    Navigator navigator{own, {.radius = radius}};
    std::vector<double> costs;
    for (const double y : {20, 150, 280}) costs.push_back(navigator.plan({10, y}, {290, 300 - y}, {{5}, {5}}).cost);
    return costs;
  };
  for (const int wall : {100, 200}) {
    std::vector<std::future<std::vector<double>>> threads;
    for (const double radius : {1, 1, 1, 2}) threads.push_back(std::async(std::launch::async, costs_on, map, radius));
    const std::vector<double> alone = costs_on(PreparedMap{grid}, 1);
    for (const double cost : alone) CHECK(cost < infinity);
    for (std::size_t thread = 0; thread < 3; ++thread) CHECK(threads[thread].get() == alone);
    CHECK(threads[3].get() == costs_on(PreparedMap{grid}, 2));
    for (OccupancyGrid* const own : {&grid, &map.grid()})
      own->set_patch({wall, 0, 2, 250}, std::vector(500, occupancy::occupied));
  }
}
