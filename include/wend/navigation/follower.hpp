#pragma once

#include <cstddef>
#include <memory>

#include "wend/navigation/follower_types.hpp"
#include "wend/navigation/navigator.hpp"

namespace wend {

namespace detail::following {
class FollowerImpl;
}  // namespace detail::following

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
