#pragma once

#include <algorithm>
#include <cstdint>
#include <stdexcept>

#include "wend/core/detail/error.hpp"
#include "wend/core/random.hpp"
#include "wend/worlds/scene.hpp"

namespace wend {

/// The options for `cluttered_world`.
struct ClutterOptions {
  int size = 100;          ///< The world is [0, size]².
  int boxes = 25;          ///< How many boxes there are. They may overlap.
  int min_side = 5;        ///< The shortest side of a box.
  int max_side = 29;       ///< The longest side of a box.
  std::uint64_t seed = 0;  ///< The same seed gives the same world.
};

/// A random problem.
struct ClutteredWorld {
  Scene scene;  ///< The boxes.
  Point start;  ///< A free point.
  Point goal;   ///< Another free point.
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
  constexpr int attempts = 10'000;     // Enough unless the boxes cover nearly everything.
  constexpr double least_share = 0.4;  // Of the diagonal, so that the problem is not trivial.
  for (int attempt = 0; attempt < attempts; ++attempt) {
    const Point start = whole_point(0, options.size);
    const Point goal = whole_point(0, options.size);
    if ((goal - start).norm() >= least_share * scene.bounds().size().norm() && is_free(start) && is_free(goal))
      return {scene, start, goal};
  }
  throw std::invalid_argument{
      "cluttered_world: the boxes leave no room for a start and a goal; ask for fewer or smaller ones"};
}

}  // namespace wend
