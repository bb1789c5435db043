// A robot's control loop. It passes two waypoints, slows in a zone, waits for a person in a door, and docks.
#include <deque>
#include <iostream>
#include <wend/navigation.hpp>

int main() {
  wend::Scene floor{wend::Box{{0, 0}, {14, 8}}};
  floor.add(wend::Box{{9, 0}, {9.2, 3.4}}).add(wend::Box{{9, 4.6}, {9.2, 8}}).add(wend::Box{{3, 3}, {5, 5}});
  floor.add(wend::Box{{11.3, 0}, {11.5, 1.2}}).add(wend::Box{{12.5, 0}, {12.7, 1.2}});
  const wend::TrafficZone slow{.polygon = {{{3, 5.2}, {6, 5.2}, {6, 8}, {3, 8}}}, .max_speed = 0.3};
  const wend::Robot cart{.vehicle = wend::Vehicle::differential, .footprint = wend::rectangle(0.3, 0.3, 0.5)};
  wend::Navigator navigator{floor, cart, {.zones = {slow}}};

  wend::Pose pose{1, 1, 0};
  const wend::Route route = navigator.plan(pose, {.via = {{1.5, 6}, {7, 6.5}}, .goals = {{12, 0.5, -wend::pi / 2}}});
  const wend::RobotLimits limits{
      .max_speed = 1, .max_turn_rate = 1.5, .max_acceleration = 0.7, .max_turn_acceleration = 2};
  wend::Follower follower{navigator, {.limits = limits, .delay = 0.2}};
  follower.follow(route);

  const wend::Circle person{{9.1, 4}, 0.3};
  const int comes = 200, goes = 640;  // In ticks.
  const double dt = 0.05;
  std::deque<wend::Command> on_their_way(4);
  wend::Simulation driven;
  wend::Command wheels;
  auto state = wend::FollowerState::following;
  for (int tick = 0; tick < 2000 && state != wend::FollowerState::arrived; ++tick) {
    if (tick == comes) navigator.scene().add(person);
    if (tick == goes) navigator.scene().remove(person);
    const wend::FollowerOutput output = follower.update(tick * dt, pose, {wheels.speed, wheels.turn_rate});
    if (std::exchange(state, output.state) != output.state)
      std::cout << tick * dt << " s: " << to_string(state) << ' ' << output.reason << '\n';

    // This stands in for the robot, which obeys four ticks late.
    on_their_way.push_back(output.command);
    wheels = on_their_way.front();
    on_their_way.pop_front();
    driven.steps.push_back({tick * dt, pose, wheels});
    pose = {pose.x + dt * wheels.speed * std::cos(pose.heading), pose.y + dt * wheels.speed * std::sin(pose.heading),
            pose.heading + dt * wheels.turn_rate};
  }

  wend::Svg film{floor, {.title = "Two waypoints, a speed zone, a person in the door, and a dock", .animate = true}};
  const auto ticks = static_cast<double>(driven.steps.size());
  film.draw(slow).draw(route, {"route", "#0072b2", 1.2, true}).mark_itinerary(route);
  film.draw_between(comes / ticks, goes / ticks,
                    [&] { film.draw(wend::Scene{floor.bounds()}.add(person), {"person", "#b2332b", 10}); });
  film.draw(driven, {"driven", "#e69f00", 1.6}, cart.footprint).save("follower.svg");
  return state == wend::FollowerState::arrived ? 0 : 1;
}
