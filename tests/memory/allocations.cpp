// A program of its own, since it replaces operator new.
#include <algorithm>
#include <array>
#include <cstdlib>
#include <iostream>
#include <new>
#include <string_view>
#include <wend/collision/disc_checker.hpp>
#include <wend/navigation/follower.hpp>
#include <wend/planners/rrt_star.hpp>
#include <wend/search/grid_search.hpp>
#include <wend/search/visibility_graph.hpp>
#include <wend/spaces/euclidean.hpp>
#include <wend/steering/straight.hpp>

namespace {

std::size_t allocations = 0;

void* counted(std::size_t bytes, std::size_t alignment) {
  ++allocations;
  void* const memory = std::aligned_alloc(alignment, (bytes / alignment + 1) * alignment);
  if (memory == nullptr) throw std::bad_alloc{};
  return memory;
}

/// Whether a long query allocates no more than once in twenty iterations, as its containers grow by blocks.
template <typename Plan>
bool is_frugal(std::string_view name, const Plan& plan) {
  const std::size_t before = allocations;
  const std::size_t iterations = plan().stats.iterations;
  const std::size_t used = allocations - before;
  std::cout << name << ": " << used << " allocations in " << iterations << " iterations\n";
  return used > 0 && iterations >= 2000 && 20 * used <= iterations;
}

/// Whether a follower allocates nothing in the ticks after its first few, all the way to its goal.
bool follows_without_allocating() {
  wend::OccupancyGrid grid{200, 200, wend::GridFrame{0.05, {}}};
  grid.set_patch({90, 0, 10, 120}, std::vector(1200, wend::occupancy::occupied));
  wend::Navigator navigator{grid, {wend::Vehicle::reeds_shepp, 0.8, 0, wend::rectangle(0.2, 0.6, 0.5)}};
  navigator.prepare();
  wend::Pose pose{1, 1, 0};
  wend::Follower follower{navigator, {.limits = {.max_acceleration = 1, .max_turn_acceleration = 2}, .replan_rate = 0}};
  follower.follow(navigator.plan(pose, {.via = {{4, 8}}, .goals = {{9, 1, 0}}}));
  wend::FollowerOutput output{};
  std::size_t before = 0;
  for (int tick = 0; tick < 2000 && output.state != wend::FollowerState::arrived; ++tick) {
    if (tick == 3) before = allocations;
    output = follower.update(0.05 * tick, pose, {output.command.speed, output.command.turn_rate});
    pose = wend::detail::advance(pose, 0.05 * output.command.speed, 0.05 * output.command.turn_rate);
  }
  std::cout << "the follower: " << allocations - before << " allocations\n";
  return output.state == wend::FollowerState::arrived && allocations == before;
}

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t bytes) { return counted(bytes, alignof(std::max_align_t)); }
[[gnu::noinline]] void* operator new(std::size_t bytes, std::align_val_t alignment) {
  return counted(bytes, static_cast<std::size_t>(alignment));
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::align_val_t) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t, std::align_val_t) noexcept { std::free(memory); }

int main() {
  // Pillars, and a wall that is open only at its far end.
  wend::OccupancyGrid grid{300, 300};
  wend::Random random{1};
  for (int pillar = 0; pillar < 9000; ++pillar) grid.set({random.integer(5, 290), random.integer(5, 290)}, true);
  for (int x = 0; x < 295; ++x) grid.set({x, 150}, true);
  const wend::Point start{1, 1}, goal{1, 298};
  wend::GridSearch search{grid};
  wend::VisibilityGraph graph{grid};
  graph.prepare();
  const wend::Domain robot{wend::Euclidean{grid.bounds()}, wend::Straight{}, wend::PointChecker{grid}};
  const wend::Budget budget{.iterations = 20'000};

  const std::array results{
      follows_without_allocating(),
      is_frugal("astar", [&] { return search.astar(start, goal); }),
      is_frugal("jps", [&] { return search.jps(start, goal); }),
      is_frugal("theta_star", [&] { return search.theta_star(start, goal); }),
      is_frugal("any_angle", [&] { return graph.query(start, goal); }),
      is_frugal("rrt_connect", [&] { return rrt_connect(robot, start, goal, {.step = 2, .budget = budget}); }),
      is_frugal("rrt_star", [&] { return rrt_star(robot, start, goal, {.step = 2, .budget = budget}); })};
  return std::ranges::count(results, false) == 0 ? 0 : 1;
}
