// The follower against an independent plant, and replanning on a map that changes. It has no peer that runs here.
#include <future>
#include <support/plant.hpp>

#include "duel.hpp"

namespace bench {
namespace {

using wend::Pose;

wend::OccupancyGrid ros_map(const std::string& name) {
  return wend::read_ros_map(WEND_DATA_DIR "/ros/" + name + ".yaml");
}

wend::RobotLimits limits_of(const wend::Robot& robot) {
  return {.max_speed = 1,
          .max_turn_rate = 1.5,
          .max_acceleration = 0.7,
          .turning_radius = robot.turning_radius.value_or(0),
          .max_curvature_rate = robot.max_curvature_rate.value_or(wend::infinity),
          .max_turn_acceleration = 1.5};
}

oracle::Body body_of(const wend::Robot& robot) {
  return robot.footprint ? oracle::Body{robot.footprint->vertices} : oracle::disc(robot.radius);
}

/// A pose with 10 cm of room. A robot that cannot reverse also has half a metre before and behind it, since most of its
/// queries would otherwise take long to fail.
Pose free_pose(const wend::Navigator& navigator, wend::Random& random) {
  const wend::Box bounds = navigator.checker().bounds();
  const double run_out = navigator.robot().is_forward_only() ? 0.5 : 0;
  const auto has_room = [&](const Pose& pose, double ahead) {
    return navigator.checker().gap(wend::detail::advance(pose, ahead, 0), 0.1) >= 0.1;
  };
  while (true) {
    const Pose pose{random.uniform(bounds.low.x(), bounds.high.x()), random.uniform(bounds.low.y(), bounds.high.y()),
                    random.uniform(-wend::pi, wend::pi)};
    if (has_room(pose, 0) && has_room(pose, run_out) && has_room(pose, -run_out)) return pose;
  }
}

/// A route with 3 cm of padding, whose length is in a range. It begins at `start`, or else anywhere.
wend::Route random_route(wend::Navigator& navigator, wend::Random& random, double shortest, double longest,
                         const std::optional<Pose>& start = {}) {
  for (int attempt = 0;; ++attempt) {
    verify(attempt < 10'000, "no route is found");
    const Pose from = start ? *start : free_pose(navigator, random);
    const Pose to = free_pose(navigator, random);
    if ((to.position() - from.position()).norm() > longest) continue;
    wend::Route route = navigator.plan(from, to, {.padding = 0.03, .budget = {.iterations = 5000}});
    if (route && route.length >= shortest && route.length <= longest) return route;
  }
}

/// A robot's navigator on one of four maps, and a route.
using Trips = std::vector<std::pair<wend::Navigator, wend::Route>>;

Trips random_trips(const wend::Robot& robot) {
  std::vector<wend::PreparedMap> maps;
  for (const char* const name :
       {"nav2_depot/depot", "nav2_warehouse/warehouse", "turtlebot3_world/map", "linorobot_playground/playground"})
    maps.emplace_back(ros_map(name));
  Trips trips;
  for (unsigned seed = 0; seed < 200; ++seed) {
    wend::Random random{seed};
    wend::Navigator navigator{maps[seed % maps.size()], robot};
    trips.emplace_back(navigator, random_route(navigator, random, 3, 40));
  }
  return trips;
}

/// `untold` are the plant's faults beyond the delay, the noise and the stop.
void drive(Counters& counters, const Trips& trips, const plant::Faults& untold) {
  std::vector<double> ratios;
  std::vector<double> errors;
  std::vector<double> ticks;
  counters = {{"drives", static_cast<double>(trips.size())}, {"touched", 0}, {"arrived", 0}, {"broke_limits", 0}};
  wend::Random random{0};
  for (unsigned seed = 0; seed < trips.size(); ++seed) {
    wend::Navigator navigator = trips[seed].first;
    const wend::Route& route = trips[seed].second;
    const wend::Robot& robot = navigator.robot();
    const wend::RobotLimits limits = limits_of(robot);
    const auto run = [&](const wend::FollowerOptions& options, const plant::Faults& faults) {
      wend::Follower follower{navigator, options};
      follower.follow(route);
      plant::Plant own{route.path.from(), limits, faults, wend::Random{seed}};
      return plant::drive(follower, own, navigator.grid(), body_of(robot), 600);
    };
    const double undisturbed = run({limits}, {}).seconds;
    const plant::Trip trip =
        run({.limits = limits, .delay = 0.2, .replan_rate = 1.0 + seed % 20},
            {0.2 + untold.delay, untold.lag, untold.slip, 0.01, random.uniform(0.1, 0.8) * undisturbed, 5});
    errors.push_back((trip.steps.back().pose.position() - route.path.to().position()).norm());
    ratios.push_back((trip.seconds - 5) / undisturbed);
    ticks.insert(ticks.end(), trip.tick_seconds.begin(), trip.tick_seconds.end());
    counters["touched"] += trip.touched ? 1 : 0;
    counters["arrived"] += trip.state == wend::FollowerState::arrived && errors.back() <= 0.1 ? 1 : 0;
    counters["broke_limits"] += trip.broken.empty() ? 0 : 1;
  }
  const double scale = calibration();
  counters.insert({{"error", median(errors)},
                   {"worst_error", quantile(errors, 1)},
                   {"time", median(ratios)},
                   {"worst_time", quantile(ratios, 1)},
                   {"tick", median(ticks) / scale},
                   {"slow_tick", quantile(ticks, 0.999) / scale}});
}

/// Clears the last scan's 150 cells, and blocks 150 others from 1.5 to 8 m away. Half are the fringes of walls, and
/// half are three objects.
void scan(const wend::OccupancyGrid& truth, wend::OccupancyGrid& map, const Pose& pose, std::vector<wend::Cell>& seen,
          wend::Random& random) {
  constexpr std::size_t count = 150;
  constexpr int most_attempts = 20'000;  // There may be too few walls in range.
  for (const wend::Cell& cell : std::exchange(seen, {})) map.set(cell, truth.at(cell));
  const auto anywhere = [&]() -> wend::Point {
    return pose.position() + random.uniform(1.5, 8) * wend::detail::direction(random.uniform(-wend::pi, wend::pi));
  };
  const std::array objects{anywhere(), anywhere(), anywhere()};
  for (int attempt = 0; attempt < most_attempts && seen.size() < count; ++attempt) {
    const bool is_object = seen.size() < count / 2 && attempt < most_attempts / 10;
    const wend::Point place =
        is_object
            ? wend::Point{objects[static_cast<std::size_t>(attempt) % objects.size()] + 0.2 * random.in_unit_ball<2>()}
            : anywhere();
    const std::optional<wend::Cell> cell = map.cell_at(place);
    if (!cell || map.is_blocked(*cell) ||
        !(is_object || truth.is_blocked({cell->x + 1, cell->y}) || truth.is_blocked({cell->x, cell->y + 1})))
      continue;
    map.set(*cell, wend::occupancy::occupied);
    seen.push_back(*cell);
  }
}

void replan_after_scans(Counters& counters, const wend::Robot& robot) {
  const wend::OccupancyGrid truth = ros_map("nav2_warehouse/warehouse");
  wend::Navigator navigator{truth, robot};
  navigator.prepare();
  wend::Random random{1};
  std::vector<double> times;
  for (int trip = 0; trip < 10; ++trip) {
    wend::Route route = random_route(navigator, random, 55, 65);
    std::vector<wend::Cell> seen;
    for (int step = 0; step < 50; ++step) {
      const Pose on = route.path.at(0.1);
      const Pose here{on.x + 0.005 * random.normal(), on.y + 0.005 * random.normal(), on.heading};
      scan(truth, navigator.grid(), here, seen, random);
      wend::Route next;
      times.push_back(seconds_of([&] { next = navigator.replan(route, here, {.budget = {.iterations = 20'000}}); }));
      if (next) route = next;
    }
    for (const wend::Cell& cell : seen) navigator.grid().set(cell, truth.at(cell));
  }
  const double scale = calibration();
  counters = {{"calibrated_median_seconds", median(times) / scale},
              {"calibrated_95th_percentile_seconds", quantile(times, 0.95) / scale}};
}

/// Trips across the depot, with a scan each second.
void eight_hours(Counters& counters, const wend::Robot& robot) {
  const double bytes_before = heap_bytes();
  const wend::OccupancyGrid truth = ros_map("nav2_depot/depot");
  wend::Navigator navigator{truth, robot};
  wend::Follower follower{navigator, {.limits = limits_of(robot), .delay = 0.2}};
  wend::Random random{2};
  plant::Plant own{free_pose(navigator, random), limits_of(robot), {.delay = 0.2, .pose_noise = 0.01}};
  counters = {{"trips", 0}, {"arrived", 0}, {"touched", 0}};
  for (int hour = 1; hour <= 8; ++hour) {
    std::vector<double> ticks;
    while (own.t < 3600 * hour) {
      follower.follow(random_route(navigator, random, 5, 40, own.pose));
      std::vector<wend::Cell> seen;
      int tick = 0;
      const plant::Trip trip =
          plant::drive(follower, own, truth, body_of(robot), 600, [&](const wend::FollowerOutput&) {
            if (++tick % 20 == 0) scan(truth, navigator.grid(), own.pose, seen, random);
          });
      for (const wend::Cell& cell : seen) navigator.grid().set(cell, truth.at(cell));
      ticks.insert(ticks.end(), trip.tick_seconds.begin(), trip.tick_seconds.end());
      counters["trips"] += 1;
      counters["arrived"] += trip.state == wend::FollowerState::arrived ? 1 : 0;
      counters["touched"] += trip.touched ? 1 : 0;
    }
    const std::string name = std::to_string(hour);
    counters["mean " + name] = std::accumulate(ticks.begin(), ticks.end(), 0.0) / static_cast<double>(ticks.size());
    counters["slowest " + name] = quantile(ticks, 1) / calibration();
    counters["slow " + name] = quantile(std::exchange(ticks, {}), 0.999) / calibration();
    navigator.prepare();
    counters["bytes " + name] = heap_bytes() - bytes_before;
  }
}

}  // namespace

void add_following() {
  using enum wend::Vehicle;
  const wend::Polygon car = wend::rectangle(0.2, 0.6, 0.55);
  const std::vector<std::pair<std::string, wend::Robot>> robots{
      {"disc", {.radius = 0.25}},
      {"diff", {.vehicle = differential, .footprint = wend::rectangle(0.35, 0.35, 0.55)}},
      {"reeds-shepp", {reeds_shepp, 0.8, 0, car}},
      {"dubins", {dubins, 0.5, 0, car}},
      {"smooth", {reeds_shepp, 0.8, 0, car, 2.0, {}, 1.5}}};
  for (const auto& row : robots) {
    // Finding a car's routes takes far longer than driving them, so two rows share them.
    const auto trips = std::async(std::launch::deferred, random_trips, row.second).share();
    add("Follower: " + row.first, [trips](Counters& counters) { drive(counters, trips.get(), {}); });
    add("Follower: " + row.first + ", untold faults",
        [trips](Counters& counters) { drive(counters, trips.get(), {.delay = 0.1, .lag = 0.15, .slip = 0.05}); });
    add("Alone: a replan after a scan, " + row.first,
        [row](Counters& counters) { replan_after_scans(counters, row.second); });
  }
  for (const auto& row : {robots[1], robots[2]})
    add("Eight hours: " + row.first, [row](Counters& counters) { eight_hours(counters, row.second); });
}

}  // namespace bench
