#pragma once

#include "support/worlds.hpp"

// A full-size car in random towns.
namespace towns {

using namespace wend;

inline Robot car(bool reverses) {
  return {.vehicle = reverses ? Vehicle::reeds_shepp : Vehicle::dubins,
          .turning_radius = 5,
          .footprint = rectangle(1, 3.5, 1.8),
          .sharpness = 0.04,
          .max_lateral_acceleration = 3,
          .max_curvature_rate = 0.15};
}

inline DriveOptions road_speed(std::uint64_t seed) {
  return {.speed = 10,
          .limits = {.max_speed = 12.5, .max_turn_rate = 3, .max_acceleration = 2.5},
          .settle = 3,
          .simulation = {.seed = seed}};
}

struct Town {
  Scene scene;
  Pose start;
  Pose goal;
};

/// A walled town of sixteen blocks of 25 to 50 m, between streets of 10 to 16 m. One block in four is a park with a
/// tree or an irregular building. The start and the goal each lie in a street and face along it, either way.
inline Town random_town(Random& random) {
  std::array<std::vector<double>, 2> kerbs;
  for (std::vector<double>& along : kerbs) {
    along.push_back(0);
    for (int part = 0; part < 9; ++part)
      along.push_back(along.back() + (part % 2 == 0 ? random.uniform(10, 16) : random.uniform(25, 50)));
  }
  const auto lot = [&](int x, int y) { return Box{{kerbs[0][x], kerbs[1][y]}, {kerbs[0][x + 1], kerbs[1][y + 1]}}; };
  Scene scene{Box{lot(0, 0).low, lot(8, 8).high}};
  const auto corners = oracle::corners(0, 0, kerbs[0].back(), kerbs[1].back());
  for (std::size_t side = 0; side < 4; ++side) scene.add(Segment{corners[side], corners[(side + 1) % 4]});
  for (int block = 0; block < 16; ++block) {
    const Box box = lot(1 + 2 * (block % 4), 1 + 2 * (block / 4));
    if (!random.chance(0.25)) scene.add(box);
    else if (random.chance(0.5)) scene.add(Circle{box.centre(), random.uniform(3, 12)});
    else scene.add(worlds::random_star(random, box.centre(), 12));
  }
  const auto in_a_street = [&] {
    const int street = 2 * random.integer(0, 4), block = 1 + 2 * random.integer(0, 3), quarter = random.integer(-1, 2);
    const Point middle = (quarter % 2 == 0 ? lot(block, street) : lot(street, block)).centre();
    return Pose{middle.x() + random.uniform(-2, 2), middle.y() + random.uniform(-2, 2), quarter * pi / 2};
  };
  const Pose start = in_a_street();
  return {scene, start, in_a_street()};
}

}  // namespace towns
