#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>
#include <wend/by_name/planner_options.hpp>
#include <wend/control/drive.hpp>
#include <wend/worlds/occupancy.hpp>

namespace cli {

/// The command line. An empty string is a flag that was not given.
struct Arguments {
  std::set<std::string> given;  ///< The names of the flags that were given.

  std::string world;
  wend::BlockingRule blocking;
  bool one_based = false;
  bool ignore_yaw = false;

  std::string start;
  std::string goal;
  std::vector<std::string> goals;  ///< In place of `goal`, where it may be repeated.
  std::vector<std::string> via;
  std::string arrive_within;
  std::string goal_tolerance;
  double start_tolerance = 0;
  std::string vehicle;
  std::string footprint;
  std::optional<double> turning_radius;
  std::optional<double> sharpness;
  std::optional<double> max_lateral_acceleration;
  std::optional<double> max_curvature_rate;
  std::optional<double> radius;

  std::optional<double> margin;
  std::string costs;
  std::optional<double> cost_scale;
  std::vector<std::string> keep_out;
  std::string zones;
  std::string speed_mask;
  std::optional<double> reverse_cost;
  std::optional<double> gear_change_cost;

  std::string planner;
  wend::PlannerOptions planning;  ///< But for the four below, and the goal's tolerance.
  std::string corners = "never";
  std::string heuristic = "euclidean";
  std::uint64_t seed = 0;
  wend::Budget budget;
  std::optional<std::size_t> runs;
  std::optional<std::size_t> limit;
  wend::DriveOptions drive;
  std::string pause;
  std::string true_world;
  double sensor_range = 0;

  std::string srdf;
  std::string scene;
  std::string request;
  std::vector<std::string> package_paths;
  std::string group;
  std::string goal_pose;
  std::string tip;
  bool no_shortcut = false;
  bool hard_limits = false;
  double padding = 0;
  std::optional<double> joint_step;
  std::string joint_speeds;
  std::string joint_accelerations;
  std::string joint_limits;
  bool fastest = false;
  bool line = false;
  std::string arc_via;
  std::optional<double> tool_speed;
  std::string cloud;
  std::optional<double> point_radius;
  std::string poses;

  double spacing = wend::infinity;
  bool json = false;
  bool animate = false;
  std::string csv;
  std::string trajectory_csv;
  std::string svg;
  std::string plot;
};

// The subcommands. Each says whether it succeeded, and throws on bad usage or a bad file.
bool navigate(const Arguments& arguments);
bool plan(const Arguments& arguments);
bool curve(const Arguments& arguments);
bool drive(const Arguments& arguments);
bool arm(const Arguments& arguments);
bool ik(const Arguments& arguments);
bool scen(const Arguments& arguments);
bool info(const Arguments& arguments);

}  // namespace cli
