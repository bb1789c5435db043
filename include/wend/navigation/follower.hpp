#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>

#include "wend/control/command.hpp"
#include "wend/navigation/navigator.hpp"

namespace wend {

namespace detail::following {
class FollowerImpl;
}  // namespace detail::following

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

/// A path-following controller for a real robot. Call `update` at each tick, and send its command.
///
/// Its progress comes from the pose and not from the clock, so the robot may be stopped or slowed at any time. It gives
/// only commands from which the robot can brake clear of what the map now holds. It replans when its route is blocked,
/// and drives up and waits where there is no way round. It has no thread and no clock of its own.
class Follower {
 public:
  /// It keeps its own copy of the navigator, which shares the map. So it sees each change of the map at its next tick.
  explicit Follower(const Navigator& navigator, const FollowerOptions& options = {});

  /// The follower that is moved from may only be assigned to or destroyed.
  Follower(Follower&& other) noexcept;
  /// The same holds after an assignment.
  Follower& operator=(Follower&& other) noexcept;
  /// The map lives on while anything else refers to it.
  ~Follower();

  /// Gives it a navigator's route, at rest or under way. If that is not solved, it waits and plans again when the map
  /// changes. Its replans have the tolerances and the padding that the route was planned with.
  void follow(Route route);

  /// One tick. The time is in seconds, from any origin. A pose or a velocity that is not finite, or a time that goes
  /// back, gives a command of zero and the state `failed`, for that tick alone.
  FollowerOutput update(double time, const Pose& pose, const Velocity& velocity);

  /// The route as of the last replan, with the waypoints that are still ahead.
  [[nodiscard]] const Route& route() const;

  /// The robot's place on its route at the last tick: a piece of no length, with the route's curvature and gear there.
  [[nodiscard]] Piece place() const;

  /// Whether the route is blocked ahead, or the robot has left it, so that only another route would help.
  [[nodiscard]] bool needs_route() const;

  /// The status of the last plan, whether or not its route was taken.
  [[nodiscard]] Status status() const;

  /// How many routes have replaced the one that was given.
  [[nodiscard]] std::size_t replans() const;

 private:
  std::unique_ptr<detail::following::FollowerImpl> impl_;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/navigation/follower-inl.hpp"
#endif
