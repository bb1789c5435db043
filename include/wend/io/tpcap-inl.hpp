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

WEND_INLINE Problem parse_tpcap(std::string_view text, const std::filesystem::path& file) {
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
  need(7, "the start, the goal and the number of obstacles");
  const std::size_t obstacles = count_at(6, 0, "the number of obstacles");
  std::size_t next = 7 + obstacles;
  need(static_cast<double>(next), "the numbers of vertices");
  std::size_t total = next;
  for (std::size_t obstacle = 0; obstacle < obstacles; ++obstacle)
    total += 2 * count_at(7 + obstacle, 3, "a number of vertices");
  need(static_cast<double>(total), "all the vertices");
  if (total < numbers.size())
    rows.lines().fail("the parking case has " + std::to_string(numbers.size()) + " numbers, but its counts call for " +
                      std::to_string(total));

  return with_location(file, rows.lines().number(), [&] {
    const Place start{{numbers[0], numbers[1]}, numbers[2]};
    const Place goal{{numbers[3], numbers[4]}, numbers[5]};
    // The competition's car: a wheelbase of 2.8 m, and the steering limit that public solvers use.
    Problem problem{Scene{box_around(Segment{start.position, goal.position}).grown(8)},
                    start,
                    goal,
                    {Vehicle::reeds_shepp, 2.8 / std::tan(0.75), 0, rectangle(0.929, 3.76, 1.942)}};
    for (std::size_t obstacle = 0; obstacle < obstacles; ++obstacle) {
      Polygon polygon;
      for (auto left = static_cast<std::size_t>(numbers[7 + obstacle]); left > 0; --left, next += 2)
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
