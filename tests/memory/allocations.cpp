// A program of its own, since it replaces operator new.
#include <algorithm>
#include <array>
#include <cstdlib>
#include <iostream>
#include <new>
#include <string_view>
#include <wend/collision/disc_checker.hpp>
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
      is_frugal("astar", [&] { return search.astar(start, goal); }),
      is_frugal("jps", [&] { return search.jps(start, goal); }),
      is_frugal("theta_star", [&] { return search.theta_star(start, goal); }),
      is_frugal("any_angle", [&] { return graph.query(start, goal); }),
      is_frugal("rrt_connect", [&] { return rrt_connect(robot, start, goal, {.step = 2, .budget = budget}); }),
      is_frugal("rrt_star", [&] { return rrt_star(robot, start, goal, {.step = 2, .budget = budget}); })};
  return std::ranges::count(results, false) == 0 ? 0 : 1;
}
