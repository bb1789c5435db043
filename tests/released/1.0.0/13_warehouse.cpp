// A disc robot and a car on a ROS map, in metres: Nav2's warehouse, which ./dev data downloads.
#include <iostream>
#include <wend/io.hpp>
#include <wend/wend.hpp>

int main() try {
  const wend::OccupancyGrid map = wend::read_ros_map(WEND_DATA_DIR "/ros/nav2_warehouse/warehouse.yaml");
  const wend::Pose start{-12, -22, 0};
  const wend::Pose goal{12, 22, 0};

  const auto disc = wend::theta_star(map, start.position(), goal.position(), {.radius = 0.35});
  const wend::Polygon body = wend::rectangle(0.3, 1.1, 0.8);
  const auto car = wend::hybrid_astar(
      wend::Domain{wend::SE2{map.bounds()}, wend::ReedsShepp{1.2}, wend::PolygonChecker{map, body}}, start, goal);

  std::cout << "disc: " << disc.status << ", " << disc.cost << " m\ncar: " << car.status << ", " << car.cost << " m\n";
  wend::Svg{map, {.title = "A warehouse"}}
      .draw_body(car.path, body)
      .draw(disc.path, {"disc"})
      .draw(car.path, {"car"})
      .save("warehouse.svg");
  return disc && car ? 0 : 1;
} catch (const wend::FileError& error) {
  std::cerr << error.what() << "\n./dev data downloads the map\n";
  return 2;
}
