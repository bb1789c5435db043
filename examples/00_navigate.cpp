// A robot crosses an office, in one call.
#include <iostream>
#include <wend/io/ros_map.hpp>
#include <wend/navigation.hpp>

int main() {
  wend::Navigator navigator{wend::read_ros_map(WEND_SCENE_DIR "/office.yaml"),
                            {.vehicle = wend::Vehicle::differential, .footprint = wend::rectangle(0.35, 0.35, 0.55)}};
  const wend::Route route = navigator.plan({2, 11, 0}, {19.2, 4, 1.57});
  wend::picture(navigator, route).save("route.svg");
  std::cout << route.status << ", " << route.length << " m " << route.reason << '\n';
  return route ? 0 : 1;
}
