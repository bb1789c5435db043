#pragma once

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "wend/geometry/polygon.hpp"
#include "wend/io/detail/number_rows.hpp"
#include "wend/io/tpcap.hpp"

namespace wend {
namespace detail {

/// The competition's car. Its footprint is in metres from the middle of the rear axle.
[[nodiscard]] inline Robot tpcap_car() {
  constexpr double wheelbase = 2.8;            // In metres.
  constexpr double max_steering_angle = 0.75;  // In radians: the limit that public solvers use.
  constexpr double back = 0.929;
  constexpr double front = 3.76;
  constexpr double width = 1.942;
  return {Vehicle::reeds_shepp, wheelbase / std::tan(max_steering_angle), 0, rectangle(back, front, width)};
}

/// The numbers are the start's pose, the goal's pose, the number of obstacles, the number of vertices of each obstacle,
/// and then the x and y of every vertex.
WEND_INLINE Problem parse_tpcap(std::string_view text, const std::filesystem::path& file) {
  constexpr std::size_t header_size = 7;  // The two poses and the number of obstacles.
  constexpr double bounds_margin = 8;     // In metres: room to manoeuvre around the start and the goal.

  NumberRows rows{text, file};
  std::vector<double> numbers;
  const auto take = [&](double value) {
    if (numbers.size() > 3 * limits::scene_vertices) rows.lines().fail("has more than the limit of 1,000,000 vertices");
    numbers.push_back(value);
  };
  while (rows.next(take) > 0) {
  }

  const auto need = [&](double count, const std::string& what) {
    if (count > static_cast<double>(numbers.size())) {
      rows.lines().fail("the parking case is cut short: it has " + std::to_string(numbers.size()) +
                        " numbers, but needs " + to_text(count) + " for " + what);
    }
  };
  const auto count_at = [&](std::size_t index, double min_count, const std::string& what) {
    const double count = numbers[index];
    if (count < min_count || count != std::trunc(count) || count > 1e9) {
      rows.lines().fail("value " + std::to_string(index + 1) + ", " + what + ", is " + to_text(count) +
                        ", but must be a whole number from " + to_text(min_count) + " to 1e9");
    }
    return static_cast<std::size_t>(count);
  };
  need(header_size, "the start, the goal and the number of obstacles");
  const std::size_t obstacles = count_at(header_size - 1, 0, "the number of obstacles");
  std::size_t next = header_size + obstacles;
  need(static_cast<double>(next), "the numbers of vertices");
  std::size_t total = next;
  for (std::size_t obstacle = 0; obstacle < obstacles; ++obstacle)
    total += 2 * count_at(header_size + obstacle, 3, "a number of vertices");
  need(static_cast<double>(total), "all the vertices");
  if (total < numbers.size())
    rows.lines().fail("the parking case has " + std::to_string(numbers.size()) + " numbers, but its counts call for " +
                      std::to_string(total));

  return with_location(file, rows.lines().number(), [&] {
    const Place start{{numbers[0], numbers[1]}, numbers[2]};
    const Place goal{{numbers[3], numbers[4]}, numbers[5]};
    Problem problem{Scene{box_around(Segment{start.position, goal.position}).grown(bounds_margin)}, start, goal,
                    tpcap_car()};
    for (std::size_t obstacle = 0; obstacle < obstacles; ++obstacle) {
      Polygon polygon;
      for (auto left = static_cast<std::size_t>(numbers[header_size + obstacle]); left > 0; --left, next += 2)
        polygon.vertices.emplace_back(numbers[next], numbers[next + 1]);
      problem.scene.add(polygon);
    }
    return problem;
  });
}

}  // namespace detail

WEND_INLINE Problem read_tpcap(const std::filesystem::path& file) {
  return detail::parse_tpcap(detail::utf8_text(detail::read_file(file), file), file);
}

}  // namespace wend
