// A tugger keeps out of a wet floor, avoids a busy corridor, backs into its bay, and is driven there in simulation.
#include <iostream>
#include <wend/io.hpp>
#include <wend/wend.hpp>

int main() {
  const wend::Robot tugger{
      .vehicle = wend::Vehicle::reeds_shepp, .turning_radius = 0.7, .footprint = wend::rectangle(0.2, 0.6, 0.5)};
  wend::Navigator navigator{wend::read_ros_map(WEND_SCENE_DIR "/office.yaml"),
                            tugger,
                            {.margin = 0.4,
                             .costs = wend::read_cost_map(WEND_SCENE_DIR "/office_crowds.yaml"),
                             .cost_scale = 4,
                             .keep_out = {wend::read_zone(WEND_SCENE_DIR "/office_wet_floor.yaml")}}};
  const wend::Route route = navigator.plan({2.5, 8.3, 0}, {24.3, 8.1, wend::pi});
  const wend::DriveResult driven = wend::drive(navigator, route);

  std::cout << route.length << " m, " << route.reverse_length << " of it in reverse, and never nearer than "
            << navigator.least_clearance(route.path) << " m to anything\n";
  wend::picture(navigator, route, {.title = "An owner's rules"}).save("rules.svg");
  return driven ? 0 : 1;
}
