#pragma once

#include <complex>
#include <string>
#include <vector>

#include "support/oracle.hpp"

// Every word of Dubins (1957) and of Reeds and Shepp (1990, section 8), one formula at a time, for a
// unit radius from the origin. A word counts only if driving it reaches the goal.
namespace oracle {

struct CarWord {
  std::string turns;  ///< L, S or R.
  std::vector<double> travels;
};

inline double length_if_it_arrives(const CarWord& word, const Pose& goal) {
  Pose pose;
  double length = 0;
  for (std::size_t move = 0; move < word.turns.size(); ++move) {
    if (std::isnan(word.travels[move])) return wend::infinity;
    pose = roll(pose, word.travels[move], int{word.turns[move] == 'L'} - int{word.turns[move] == 'R'});
    length += std::abs(word.travels[move]);
  }
  return pose_error(pose, goal) < 1e-10 ? length : wend::infinity;
}

/// The words that start with a left turn. A formula that does not apply gives a NaN.
inline std::vector<CarWord> words_starting_left(const Pose& goal) {
  using wend::pi;
  const auto [x, y, phi] = goal;
  const std::complex same{x - std::sin(phi), y - 1 + std::cos(phi)};
  const std::complex other{x + std::sin(phi), y - 1 - std::cos(phi)};
  const auto tangent = [](std::complex<double> link) {
    return std::sqrt(std::abs(std::norm(link) - 4) < 1e-12 ? 0 : std::norm(link) - 4);
  };
  std::vector<CarWord> words;
  for (const double t : {std::arg(same), 0.0, phi}) words.push_back({"LSL", {t, std::abs(same), phi - t}});
  double t = std::arg(other) + std::atan2(2, tangent(other));
  words.push_back({"LSR", {t, tangent(other), t - phi}});
  double u = -2 * std::asin(std::abs(same) / 4);
  t = std::arg(same) + u / 2 + pi;
  words.push_back({"LRL", {t, u, phi - t + u}});
  const double opposed = std::acos((2 + std::abs(other)) / 4);
  const double alike = -std::acos((20 - std::norm(other)) / 16);
  for (const auto& [a, b] : {std::pair{opposed, -opposed}, std::pair{alike, alike}}) {
    t = std::arg(other * std::complex{std::sin(a) - std::sin(a - b), 1 + std::cos(a - b) - std::cos(a)});
    for (const double first : {t, t + pi}) words.push_back({"LRLR", {first, a, b, first - a + b - phi}});
  }
  t = std::arg(same) + std::atan2(tangent(same), -2);
  words.push_back({"LRSL", {t, -pi / 2, 2 - tangent(same), phi - pi / 2 - t}});
  t = std::arg(other) + pi / 2;
  words.push_back({"LRSR", {t, -pi / 2, 2 - std::abs(other), t + pi / 2 - phi}});
  u = 4 - tangent(other);
  t = std::arg(other * std::complex{-2.0, 4 - u});
  words.push_back({"LRSLR", {t, -pi / 2, u, -pi / 2, t - phi}});
  return words;
}

inline double exhaustive_length(const Pose& goal, bool reverses) {
  double best = wend::infinity;
  // The three bits choose a mirror image, the opposite gears, and the moves in the opposite order.
  for (int symmetry = 0; symmetry < (reverses ? 8 : 2); ++symmetry) {
    Pose seen = goal;
    if ((symmetry & 4) != 0)
      seen = {goal.x * std::cos(goal.heading) + goal.y * std::sin(goal.heading),
              goal.x * std::sin(goal.heading) - goal.y * std::cos(goal.heading), goal.heading};
    if ((symmetry & 2) != 0) seen = {-seen.x, seen.y, -seen.heading};
    if ((symmetry & 1) != 0) seen = {seen.x, -seen.y, -seen.heading};
    for (CarWord& word : words_starting_left(seen)) {
      double length = 0;
      for (std::size_t move = 0; move < word.turns.size(); ++move) {
        double& travel = word.travels[move];
        if (word.turns[move] != 'S') travel = std::remainder(travel, 2 * wend::pi);
        if (!reverses && travel < -1e-11) travel += word.turns[move] == 'S' ? wend::infinity : 2 * wend::pi;
        length += std::abs(travel);
      }
      if (length < best) best = std::min(best, length_if_it_arrives(word, seen));
    }
  }
  return best;
}

}  // namespace oracle
