// The wend command. It parses, calls the public API and prints.
#include <CLI/CLI.hpp>
#include <exception>
#include <iostream>
#include <new>
#include <string>
#include <wend/by_name/named_planner.hpp>

#include "arguments.hpp"
#include "guards.hpp"
#include "messages.hpp"
#include "numbers.hpp"

namespace {

/// A finite number that keeps a rule. CLI11's own range checks let a NaN through, and wrap a negative count round.
CLI::Validator number(const std::string& rule, bool (*holds)(double)) {
  return {[=](const std::string& text) -> std::string {
            const std::optional<double> value = cli::number_in(text);
            return value && holds(*value) ? "" : "is '" + text + "', but must be " + rule;
          },
          ""};
}

CLI::Validator positive() {
  return number("a positive number", [](double x) { return x > 0; });
}
CLI::Validator non_negative() {
  return number("a number, 0 or more", [](double x) { return x >= 0; });
}

/// A whole number in decimal. CLI11 itself would read 010 as 8.
CLI::Validator whole() {
  return {[](std::string& text) -> std::string {
            const std::optional<std::string> digits = cli::digits_of(text);
            if (!digits) return "is '" + text + "', but must be a whole number, 0 or more and below 2^64";
            text = *digits;
            return "";
          },
          ""};
}

void add_world(CLI::App& command, cli::Arguments& to) {
  command.add_option("WORLD", to.world, "A 0/1 matrix, Moving AI map, ROS map, image, scene, or TPCAP case")
      ->required();
  command.add_flag("--one-based", to.one_based, "A matrix's coordinates count from 1, in and out");
  command.add_flag("--ignore-yaw", to.ignore_yaw, "Take the yaw of a ROS map's origin for 0, as Nav2's costmap does");
  command.add_flag("--unknown-free", to.blocking.unknown_is_free, "Unknown cells are free, not blocked");
  command
      .add_option("--blocked-from", to.blocking.blocked_from,
                  "The occupancy, 1 to 100, from which a partial cell blocks (50)")
      ->transform(whole())
      ->check(CLI::Range(1, 100));
}

void add_query(CLI::App& command, cli::Arguments& to) {
  command.add_option("--start", to.start, "X,Y or X,Y,HEADING");
  command.add_option("--vehicle", to.vehicle, "How the robot steers")
      ->check(CLI::IsMember(std::vector<std::string>(wend::vehicle_names.begin(), wend::vehicle_names.end())));
  command.add_option("--turning-radius", to.turning_radius, "A car's tightest turn")->check(positive());
  command
      .add_option("--sharpness", to.sharpness,
                  "The most that a car's curvature changes in a unit of length, but at a cusp")
      ->check(positive());
}

void add_robot_and_rules(CLI::App& command, cli::Arguments& to) {
  command.add_option("--radius", to.radius, "Of a round robot")->check(non_negative());
  command
      .add_option("--footprint", to.footprint,
                  "BACK,FRONT,WIDTH from the reference point, or an outline: [[X, Y], ...]")
      ->excludes("--radius");
  command
      .add_option("--margin", to.margin,
                  "The room to keep where there is any: the body's width; for drive at least 0.2, and for plan none")
      ->check(non_negative());
  command.add_option("--costs", to.costs, "A matrix, ROS map or image: a unit of length costs 1 + the cell's value");
  command.add_option("--cost-scale", to.cost_scale, "What those values are multiplied by (1)")->check(non_negative());
  command.add_option("--keep-out", to.keep_out, "A mask or a scene that the body must stay out of; may be repeated")
      ->allow_extra_args(false);
  command.add_option("--reverse-cost", to.reverse_cost, "How many times its length reversing counts")
      ->check(number("a number, 1 or more", [](double x) { return x >= 1; }));
  command.add_option("--gear-change-cost", to.gear_change_cost, "The length that a change of gear is worth")
      ->check(non_negative());
  command.add_option("--goal-tolerance", to.goal_tolerance,
                     "DISTANCE[,ANGLE] that a blocked goal may move; for control-rrt, within which it has arrived");
}

void add_itinerary(CLI::App& command, cli::Arguments& to) {
  command
      .add_option("--goal", to.goals,
                  "X,Y or X,Y,HEADING; without a heading, any will do. If it is repeated, any of them will")
      ->allow_extra_args(false);
  command.add_option("--via", to.via, "X,Y or X,Y,HEADING to pass on the way; may be repeated")
      ->allow_extra_args(false);
  command.add_option("--start-tolerance", to.start_tolerance, "How far a blocked start may move")
      ->check(non_negative());
  command.add_option(
      "--arrive-within", to.arrive_within,
      "DISTANCE[,ANGLE] from the goal at which the route may end, to save a loop, a spin or a change of gear");
  command.add_option("--zones", to.zones, "A file of one-way zones and speed zones");
  command.add_option("--speed-mask", to.speed_mask,
                     "Nav2's speed mask: a cell takes so many per cent off the top speed");
}

void add_budget(CLI::App& command, cli::Arguments& to) {
  command.add_option("--seed", to.seed, "Of the random numbers (0)")->transform(whole());
  command.add_option("--iterations", to.budget.iterations, "Stop after this many")->transform(whole());
  command.add_option("--time", to.budget.seconds, "Stop after this many seconds; alone, it lifts the iteration limit")
      ->check(non_negative());
}

void add_planning(CLI::App& command, cli::Arguments& to) {
  command
      .add_option("--planner", to.planner,
                  "For plan, by default: hybrid-astar on wheels, astar on a grid, rrt-connect in a scene. For drive, "
                  "the navigator")
      ->check(CLI::IsMember(wend::planner_names()));
  command
      .add_option("--epsilon", to.planning.epsilon,
                  "The heuristic's weight (1; 1.5 for hybrid-astar; at first 3 for ara-star)")
      ->check(non_negative());
  command.add_option("--corners", to.corners, "When a diagonal step may pass a blocked cell (never)")
      ->check(CLI::IsMember({"never", "no-squeeze", "allow"}));
  command.add_option("--heuristic", to.heuristic, "For astar on a grid (euclidean)")
      ->check(CLI::IsMember({"euclidean", "octile", "manhattan"}));
  command.add_option("--neighbors", to.planning.neighbors, "For astar on a grid (8)")
      ->transform(whole())
      ->check(CLI::IsMember({4, 8}));
  command.add_option("--resolution", to.planning.resolution, "The lattice's spacing, for astar in a scene")
      ->check(positive());
  command.add_option("--step", to.planning.step, "The longest new motion")->check(positive());
  command.add_option("--goal-bias", to.planning.goal_bias, "How often a tree aims at the goal (0.05)")
      ->check(number("between 0 and 1", [](double x) { return x >= 0 && x <= 1; }));
  command.add_option("--sampler", to.planning.sampler, "Where to look (uniform)")
      ->check(CLI::IsMember(wend::sampler_names()));
  command.add_option("--good-enough", to.budget.good_enough, "Stop improving at this cost")->check(non_negative());
  command.add_flag("--shortcut", to.planning.shortcut, "Shorten the path afterwards");
}

void add_driving(CLI::App& command, cli::Arguments& to) {
  wend::DriveOptions& drive = to.drive;
  command.add_option("--speed", drive.speed, "The cruising speed (0.3, or 80% of a --max-speed that is given)")
      ->check(positive());
  command.add_option("--alpha", drive.alpha, "Drive a round robot along a spline through its route, smoothed so much")
      ->check(non_negative());
  command.add_option("--max-speed", drive.limits.max_speed, "(0.5)")->check(positive());
  command.add_option("--max-turn-rate", drive.limits.max_turn_rate, "In radians a second (1)")->check(positive());
  command.add_option("--max-accel", drive.limits.max_acceleration, "With it, the robot runs from rest to rest")
      ->check(positive());
  command.add_option("--max-turn-accel", drive.limits.max_turn_acceleration, "In radians a second, each second")
      ->check(positive());
  command.add_option("--max-lateral-accel", to.max_lateral_acceleration, "Across the path; the robot slows for curves")
      ->check(positive());
  command
      .add_option("--max-curvature-rate", to.max_curvature_rate, "How much a car's curvature can change in a second")
      ->check(positive());
  command.add_option("--noise", drive.simulation.noise, "The standard deviation on each control (0.05)")
      ->check(non_negative());
  command
      .add_option("--pose-noise", drive.simulation.pose_noise,
                  "The standard deviation of the measured position, and of the heading in radians (0)")
      ->check(non_negative());
  command.add_option("--delay", drive.simulation.delay, "How late a command takes effect, in seconds (0)")
      ->check(non_negative());
  command.add_option("--pause", to.pause, "TIME,SECONDS of a safety stop");
  command
      .add_option("--replan-rate", drive.replan_rate,
                  "How many times a second to replan even if nothing is blocked (1)")
      ->check(non_negative());
  command.add_option("--dt", drive.simulation.dt, "The time step (0.05)")->check(positive());
  CLI::Option* const truth = command.add_option("--true-world", to.true_world,
                                                "The robot believes WORLD, moves in this, and replans as it learns");
  command.add_option("--sensor-range", to.sensor_range, "How far from its reference point it sees the true world")
      ->check(positive())
      ->needs(truth);
  truth->needs("--sensor-range")->excludes("--planner")->excludes("--alpha");
  command.add_option("--trajectory-csv", to.trajectory_csv, "Write the trajectory to this file");
  command.add_option("--plot", to.plot, "Plot speeds and errors over time in this SVG file");
}

void add_robot_files(CLI::App& command, cli::Arguments& to) {
  command.add_option("ROBOT", to.world, "A URDF")->required();
  command.add_option("--srdf", to.srdf, "The robot's groups and named states, and the links that may touch");
  command.add_option("--joint-limits", to.joint_limits, "MoveIt's joint_limits.yaml");
  command.add_option("--package-path", to.package_paths, "Where to look for package://; may be repeated")
      ->allow_extra_args(false);
  command.add_flag("--hard-limits", to.hard_limits, "Ignore the soft limits of the URDF's safety controllers");
}

void add_ik(CLI::App& command, cli::Arguments& to) {
  command.add_option("--tip", to.tip, "The link that goes to the poses")->required();
  command.add_option("--poses", to.poses, "CSV rows of x,y,z,qx,qy,qz,qw")->required();
  command.add_option("--group", to.group, "The joints to solve for; by default, those that move the tip");
  command.add_option("--seed", to.seed, "Of the random numbers (0)")->transform(whole());
}

void add_arm(CLI::App& command, cli::Arguments& to) {
  command.add_option("--scene", to.scene, "A planning scene of MoveIt's, in YAML");
  command.add_option("--request", to.request, "A motion plan request of MoveIt's, in YAML");
  command.add_option("--cloud", to.cloud, "Points that a camera saw at the start: CSV rows of x,y,z, or a PLY file");
  command.add_option("--point-radius", to.point_radius, "Of the ball about each point (0.01)")
      ->check(non_negative())
      ->needs("--cloud");
  command.add_option("--group", to.group, "The joints to plan for: a group of the SRDF, or names between commas")
      ->excludes("--request");
  command.add_option("--start", to.start, "A value for each joint, between commas, or a state of the SRDF");
  command.add_option("--goal", to.goal, "The same");
  command.add_option("--goal-pose", to.goal_pose, "X,Y,Z,QX,QY,QZ,QW of the tip")->excludes("--goal");
  command.add_option("--tip", to.tip, "The link that goes to the pose; by default the group's")->needs("--goal-pose");
  command.add_option("--margin", to.margin, "The room to keep, where the ends allow it (0)")->check(non_negative());
  command.add_option("--padding", to.padding, "The room that every moving link must keep from obstacles (0)")
      ->check(non_negative());
  command.add_flag("--shortcut", to.planning.shortcut, "Shorten the path, as is done by default");
  command.add_flag("--no-shortcut", to.no_shortcut, "Leave the path as it was found")->excludes("--shortcut");
  command.add_option("--dt", to.joint_step, "Give a trajectory too, at this step in seconds (0.01)")->check(positive());
  command.add_option("--max-speed", to.joint_speeds, "For all joints or for each, besides the URDF's limits");
  command.add_option("--max-accel", to.joint_accelerations,
                     "The same. A trajectory needs both limits for each joint that moves");
  command.add_flag("--fastest", to.fastest, "Give a trajectory that may leave the path to save time");
  command.add_option("--trajectory-csv", to.trajectory_csv, "Write the trajectory to this file");
  CLI::Option* const line = command.add_flag("--line", to.line, "The tip goes to its pose along a straight line");
  CLI::Option* const arc =
      command.add_option("--arc-via", to.arc_via, "X,Y,Z that it passes on an arc to its pose")->excludes(line);
  for (CLI::Option* const curve : {line, arc})
    curve->needs("--goal-pose")->excludes("--fastest", "--margin", "--shortcut", "--no-shortcut");
  command.add_option("--tool-speed", to.tool_speed, "Give a trajectory with this speed along the line or the arc")
      ->check(positive());
}

void add_outputs(CLI::App& command, cli::Arguments& to) {
  command.add_option("--csv", to.csv, "Write the states to this file");
  command.add_option("--svg", to.svg, "Draw a picture in this file");
  command.add_flag("--animate", to.animate, "The picture replays in a browser")->needs("--svg");
}

int run(int argc, char** argv, cli::Arguments& arguments) {
  CLI::App app{"Wend plans motions that touch nothing.", "wend"};
  app.set_version_flag("--version", WEND_VERSION);
  app.require_subcommand(0, 1);
  bool succeeded = false;
  const auto add_command = [&](const std::string& name, const std::string& purpose,
                               bool (*action)(const cli::Arguments&)) -> CLI::App& {
    CLI::App& command = *app.add_subcommand(name, purpose);
    command.callback([&, action] {
      for (const CLI::Option* option : command.parse_order()) arguments.given.insert(option->get_name());
      if (arguments.given.contains("--max-speed") && !arguments.given.contains("--speed"))
        arguments.drive.speed = arguments.drive.limits.max_speed;
      succeeded = action(arguments);
    });
    command.add_flag("--json", arguments.json, "Print JSON");
    return command;
  };
  CLI::App& navigate = add_command("navigate", "Plan the route that a robot's owner would drive", cli::navigate);
  CLI::App& plan = add_command("plan", "Plan one path, by a planner of your choice", cli::plan);
  CLI::App& drive = add_command("drive", "Plan a route, and simulate the robot following it", cli::drive);
  CLI::App& arm = add_command("arm", "Plan for an arm, from its URDF", cli::arm);
  CLI::App& ik = add_command("ik", "Inverse kinematics for an arm, from its URDF", cli::ik);
  CLI::App& curve = add_command("curve", "One car curve, with no obstacles", cli::curve);
  CLI::App& scen = add_command("scen", "Run a Moving AI scenario file, and compare with its lengths", cli::scen);
  CLI::App& info = add_command("info", "Say what a file holds", cli::info);
  for (CLI::App* command : {&navigate, &plan, &drive, &info}) add_world(*command, arguments);
  for (CLI::App* command : {&navigate, &plan, &drive, &curve}) add_query(*command, arguments);
  for (CLI::App* command : {&plan, &curve})
    command->add_option("--goal", arguments.goal, "X,Y or X,Y,HEADING; without a heading, any will do");
  for (CLI::App* command : {&navigate, &drive}) add_itinerary(*command, arguments);
  for (CLI::App* command : {&navigate, &plan, &drive}) add_robot_and_rules(*command, arguments);
  for (CLI::App* command : {&arm, &ik}) add_robot_files(*command, arguments);
  add_arm(arm, arguments);
  add_ik(ik, arguments);
  for (CLI::App* command : {&navigate, &plan, &drive, &arm}) add_budget(*command, arguments);
  for (CLI::App* command : {&plan, &drive}) add_planning(*command, arguments);
  for (CLI::App* command : {&navigate, &plan, &drive, &arm, &curve}) add_outputs(*command, arguments);
  for (CLI::App* command : {&navigate, &plan, &arm, &curve})
    command->add_option("--spacing", arguments.spacing, "Give states at most this far apart")->check(positive());
  add_driving(drive, arguments);
  for (CLI::App* command : {&navigate, &plan, &arm})
    command->add_option("--runs", arguments.runs, "Repeat with consecutive seeds, and report the medians")
        ->transform(whole())
        ->check(positive());
  scen.add_option("FILE", arguments.world, "A .scen file")->required();
  scen.add_option("--planner", arguments.planner, "(jps)")->check(CLI::IsMember({"jps", "astar", "dijkstra"}));
  scen.add_option("--limit", arguments.limit, "Run only the first so many queries")->transform(whole());

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  if (app.get_subcommands().empty()) {
    std::cerr << app.help();
    return 2;
  }
  if (!std::cout.flush()) throw std::runtime_error{"standard output cannot be written"};
  return succeeded ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) {
  cli::Arguments arguments;
  try {
    arguments.budget.stop = arguments.drive.simulation.stop = cli::interruption_token();
    return run(argc, argv, arguments);
  } catch (const std::bad_alloc&) {
    std::cerr << "wend: " << arguments.world << ": there is not enough memory for this\n";
  } catch (const std::exception& error) {
    cli::complain(error.what());
  }
  return 2;
}
