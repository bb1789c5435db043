#include <future>
#include <thread>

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
