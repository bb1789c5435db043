// The piano mover's problem: a shape that slides and turns, through a door narrower than it is.
#include <iostream>
#include <wend/wend.hpp>

int main() {
  wend::Scene rooms{wend::Box{{0, 0}, {10, 6}}};
  rooms.add(wend::Box{{4.9, -2}, {5.1, 2.4}}).add(wend::Box{{4.9, 3.6}, {5.1, 8}});
  const wend::Polygon piano{{{-1, -0.6}, {1, -0.6}, {1, -0.1}, {0.2, 0}, {-0.3, 0.3}, {-0.5, 0.9}, {-1, 0.9}}};
  const wend::Domain mover{wend::SE2{rooms.bounds()}, wend::SlideAndTurn{wend::enclosing_radius(piano)},
                           wend::CertifiedChecker{wend::PolygonChecker{rooms, piano}}};

  const auto result = wend::rrt_connect(mover, {1.8, 4.4, 0}, {8.2, 1.6, wend::pi});
  const wend::Path path = wend::shortcut(mover, result.path, {.cut_corners = true});
  std::cout << result.status << " with " << result.stats.nodes << " nodes\n";
  wend::Svg{rooms, {.title = "A piano through a door"}}.draw_body(path, piano).draw(path).save("piano.svg");
  return result ? 0 : 1;
}
