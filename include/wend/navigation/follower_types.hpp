#pragma once

#include <cstdint>
#include <string_view>

#include "wend/control/command.hpp"
#include "wend/navigation/route.hpp"

// What goes into a `Follower`, and what comes out.
namespace wend {

/// A robot's measured motion, as its odometry gives it.
struct Velocity {
  double speed = 0;      ///< Negative in reverse.
  double turn_rate = 0;  ///< In radians a second, to the left.
};

/// The options of a `Follower`. They describe the robot and the task. There is no gain to tune.
struct FollowerOptions {
  /// Every command keeps these from one tick to the next. The robot's own turning radius and limits hold too.
  RobotLimits limits{};
  double delay = 0;             ///< From the measuring of a pose until its command takes effect, in seconds.
  double speed = infinity;      ///< The cruising speed, if that is below the limit.
  Tolerance arrival{0.1, 0.1};  ///< How near the route's end the robot must stand. It aims at the end itself.
  double replan_rate = 1;       ///< How many times a second it replans even if nothing is blocked. It may be 0.
  bool replans = true;          ///< If false it never plans, and waits for `follow` to give it another route.
};

/// What a `Follower` is doing.
enum class FollowerState : std::uint8_t {
  following,  ///< It is on its way, or stands at a waypoint.
  waiting,    ///< It cannot go on for now, and will as soon as it can.
  arrived,    ///< It is at rest at its goal. That holds until it is given another route.
  failed,     ///< This tick's input was bad, or it cannot get near enough to its goal.
};

/// The state's name.
[[nodiscard]] constexpr std::string_view to_string(FollowerState state) {
  return state == FollowerState::following ? "following"
         : state == FollowerState::waiting ? "waiting"
         : state == FollowerState::arrived ? "arrived"
                                           : "failed";
}

/// What a `Follower` gives at each tick.
struct [[nodiscard]] FollowerOutput {
  Command command;          ///< To be sent to the robot, in every state.
  FollowerState state;      ///< What it is doing.
  std::string_view reason;  ///< Why it waits or has failed, for a person. It is valid until the follower is next used.
};

}  // namespace wend
