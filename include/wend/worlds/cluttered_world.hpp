#pragma once

#include <algorithm>
#include <cstdint>
#include <stdexcept>

#include "wend/core/detail/error.hpp"
#include "wend/core/random.hpp"
#include "wend/worlds/scene.hpp"

namespace wend {

/// For `cluttered_world`.
struct ClutterOptions {
  int size = 100;          ///< The world is [0, size]².
  int boxes = 25;          ///< How many. They may overlap.
  int min_side = 5;        ///< The least that a box's side may be.
  int max_side = 29;       ///< The most.
  std::uint64_t seed = 0;  ///< The same seed gives the same world.
};

/// A random problem.
struct ClutteredWorld {
  Scene scene;  ///< The boxes.
  Point start;  ///< A free point.
  Point goal;   ///< Another.
};

/// Random boxes with whole coordinates, and two free whole points at least 0.4 of the diagonal apart.
/// There may be no path between them.
[[nodiscard]] inline ClutteredWorld cluttered_world(const ClutterOptions& options = {}) {
  detail::require(options.size >= 1 && options.size <= 1'000'000'000, "cluttered_world: size", options.size,
                  "between 1 and 1e9");
  detail::require(options.boxes >= 0, "cluttered_world: boxes", options.boxes, "0 or more");
  detail::require(options.min_side >= 0, "cluttered_world: min_side", options.min_side, "0 or more");
  detail::require(options.max_side >= options.min_side, "cluttered_world: max_side", options.max_side,
                  "at least min_side");
  Random random{options.seed};
  const auto whole_point = [&](int low, int high) {
    return Point{random.integer(low, high), random.integer(low, high)};
  };

  Scene scene{Box{{0, 0}, {options.size, options.size}}};
  const int overhang = options.size / 10;
  for (int box = 0; box < options.boxes; ++box) {
    const Point low = whole_point(-overhang, options.size + overhang - 1);
    scene.add(Box{low, low + whole_point(options.min_side, options.max_side)});
  }
  const auto is_free = [&](const Point& point) {
    return std::none_of(scene.boxes().begin(), scene.boxes().end(),
                        [&](const Box& box) { return box.contains(point); });
  };
  for (int attempt = 0; attempt < 10'000; ++attempt) {
    const Point start = whole_point(0, options.size);
    const Point goal = whole_point(0, options.size);
    if ((goal - start).norm() >= 0.4 * scene.bounds().size().norm() && is_free(start) && is_free(goal))
      return {scene, start, goal};
  }
  throw std::invalid_argument{
      "cluttered_world: the boxes leave no room for a start and a goal; ask for fewer or smaller ones"};
}

}  // namespace wend
