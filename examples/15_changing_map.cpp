// A cart believes the office's map. But boxes stand in the corridor and a door is shut, so it replans as it sees them.
#include <iostream>
#include <vector>
#include <wend/io.hpp>
#include <wend/wend.hpp>

int main() {
  const wend::OccupancyGrid map = wend::read_ros_map(WEND_SCENE_DIR "/office.yaml");
  wend::OccupancyGrid today = map;
  for (const wend::CellBox& cells : {wend::CellBox{150, 155, 24, 20}, {230, 138, 16, 18}, {306, 30, 8, 34}})
    today.set_patch(cells,
                    std::vector(static_cast<std::size_t>(cells.width) * cells.height, wend::occupancy::occupied));

  wend::Navigator navigator{map,
                            {.vehicle = wend::Vehicle::differential, .footprint = wend::rectangle(0.3, 0.3, 0.45)}};
  const wend::Journey journey =
      wend::drive_and_replan(navigator, today, {2, 11, 0}, {19.2, 4, wend::pi / 2},
                             {.sensor_range = 2.5, .drive = {.speed = 0.8, .limits = {1, 1.5, 0.5}, .settle = 5}});

  std::cout << (journey ? "arrived" : journey.reason) << " after " << journey.replans() << " new routes\n";
  wend::picture(navigator, journey, today, {.title = "A map that is out of date", .animate = true}).save("journey.svg");
  return journey ? 0 : 1;
}
