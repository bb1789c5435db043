// The navigator beside the recorded results of Nav2's Smac planners. docs/benchmarks.md defines each measure.
#include <fstream>
#include <map>
#include <numeric>
#include <sstream>
#include <support/oracle.hpp>

#include "duel.hpp"

namespace bench {
namespace {

struct Measures {
  bool solved = false;
  double seconds = 0;
  double length = 0;
  double least_clearance = 0;
  double mean_clearance = 0;
  double reverse_length = 0;
  double cusps = 0;
  double turning = 0;
  bool touches = false;
};

struct Trip {
  wend::Pose start;
  wend::Pose goal;
  Measures smac;
};

/// For each map, the trips of one robot.
std::map<std::string, std::vector<Trip>> read_trips(const std::string& robot) {
  std::map<std::string, std::vector<Trip>> trips;
  std::ifstream file{WEND_SMAC_QUERIES};
  for (std::string line; std::getline(file, line);) {
    std::replace(line.begin(), line.end(), ',', ' ');
    std::istringstream row{line};
    std::string map;
    std::string name;
    if (!(row >> map >> name) || name != robot) continue;
    auto& [start, goal, smac] = trips[map].emplace_back();
    row >> start.x >> start.y >> start.heading >> goal.x >> goal.y >> goal.heading >> smac.solved >> smac.seconds;
    verify(!row.fail(), "a row of queries");
    smac.seconds /= 1000;
    row >> smac.length >> smac.least_clearance >> smac.mean_clearance >> smac.reverse_length >> smac.cusps >>
        smac.turning >> smac.touches;
  }
  verify(!trips.empty(), "no queries");
  return trips;
}

/// By geometry that the library has no part in.
Measures measure(const wend::OccupancyGrid& map, const wend::Robot& robot, const wend::Route& route) {
  const oracle::Body body = robot.footprint ? oracle::Body{robot.footprint->vertices} : oracle::disc(robot.radius);
  verify(oracle::is_drivable(route.path, robot.turning_radius.value_or(0), robot.vehicle != wend::Vehicle::dubins),
         "a route cannot be driven");
  Measures result{.solved = true,
                  .least_clearance = 0.7,
                  .cusps = static_cast<double>(route.path.cusps()),
                  .touches = oracle::collides(map, body, route.path, 0.1)};
  wend::Pose last = route.path.from();
  for (const wend::Pose& pose : route.path.states(0.02, robot.footprint ? robot.reach() : 0)) {
    const double gap =
        oracle::gap(map, body.at(pose), std::max(result.least_clearance, 0.5) + body.radius) - body.radius;
    const wend::Point step = pose.position() - last.position();
    result.length += step.norm();
    result.least_clearance = std::min(result.least_clearance, gap);
    result.mean_clearance += std::min(gap, 0.5) * step.norm();
    result.reverse_length +=
        step.dot(wend::Point{std::cos(pose.heading), std::sin(pose.heading)}) < 0 ? step.norm() : 0;
    result.turning += std::abs(wend::wrap_angle(pose.heading - last.heading));
    last = pose;
  }
  result.mean_clearance /= result.length;
  return result;
}

double mean(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

void summarise(Counters& counters, const std::string& side, const std::vector<Measures>& all, double time_scale) {
  const auto column = [&](double Measures::* member) {
    std::vector<double> values;
    for (const Measures& one : all) {
      if (one.solved) values.push_back(one.*member);
    }
    return values;
  };
  const std::vector<double> least = column(&Measures::least_clearance);
  const auto count = [](const std::ranges::range auto& values, const std::copyable auto& test) {
    return static_cast<double>(std::ranges::count_if(values, test));
  };
  counters.insert({{side + "solved", static_cast<double>(least.size())},
                   {side + "touching", count(all, &Measures::touches)},
                   {side + "least", median(least)},
                   {side + "close", count(least, [](double gap) { return gap < 0.05; })},
                   {side + "mean", mean(column(&Measures::mean_clearance))},
                   {side + "reversing", mean(column(&Measures::reverse_length))},
                   {side + "cusps", mean(column(&Measures::cusps))},
                   {side + "turning", mean(column(&Measures::turning))},
                   {side + "median", time_scale * median(column(&Measures::seconds))},
                   {side + "p95", time_scale * quantile(column(&Measures::seconds), 0.95)}});
}

void navigate(Counters& counters, const std::string& name, const wend::Robot& robot) {
  std::vector<Measures> ours;
  std::vector<Measures> smac;
  std::vector<double> ratios;
  double boost_seconds = wend::infinity;
  for (const auto& [file, trips] : read_trips(name)) {
    const wend::OccupancyGrid map = wend::read_ros_map(WEND_DATA_DIR "/" + file);
    const double bytes_before = heap_bytes();
    std::optional<wend::Navigator> navigator;
    const std::string place = std::filesystem::path{file}.parent_path().filename().string();
    counters["prepare " + place] = seconds_of([&] { navigator.emplace(map, robot).prepare(); });
    counters["bytes " + place] = heap_bytes() - bytes_before;
    boost_seconds = std::min(boost_seconds, boost_seconds_on_map2());
    for (const Trip& trip : trips) {
      wend::Route route;
      double seconds = wend::infinity;
      for (int run = 0; run < 3; ++run)
        seconds = std::min(seconds, seconds_of([&] { route = navigator.value().plan(trip.start, trip.goal); }));
      verify(route || !trip.smac.solved || trip.smac.touches, "a query that Smac solves is not solved");
      verify(!route || (route.path.from().position() == trip.start.position() &&
                        route.path.to().position() == trip.goal.position()),
             "a route's ends");
      ours.push_back(route ? measure(map, robot, route) : Measures{});
      ours.back().seconds = seconds;
      smac.push_back(trip.smac);
      if (route && trip.smac.solved) ratios.push_back(ours.back().length / trip.smac.length);
    }
  }
  summarise(counters, "ours_", ours, 1);
  summarise(counters, "smac_", smac, boost_seconds / recorded_boost_seconds);
  counters.insert({{"length", median(ratios)}, {"calibration", boost_seconds / recorded_boost_seconds}});
}

}  // namespace

void add_navigation() {
  using enum wend::Vehicle;
  const wend::Polygon car = wend::rectangle(0.2, 0.6, 0.55);
  for (const auto& row : std::vector<std::pair<std::string, wend::Robot>>{
           {"disc", {.radius = 0.3}},
           {"diff", {.vehicle = differential, .footprint = wend::rectangle(0.35, 0.35, 0.55)}},
           {"reeds-shepp", {reeds_shepp, 0.8, 0, car}},
           {"dubins", {dubins, 0.5, 0, car}}})
    add("Navigator: " + row.first, [row](Counters& counters) { navigate(counters, row.first, row.second); });
}

}  // namespace bench
