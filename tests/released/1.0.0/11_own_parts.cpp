// A space, a steering and a checker of your own: a boat on a round lake, slow against the current.
#include <cmath>
#include <iostream>
#include <wend/wend.hpp>

using wend::Point;

struct Lake {
  using State = Point;
  static constexpr int dimension = 2;
  static bool contains(const Point& point) { return point.norm() <= 5; }
  static double measure() { return 25 * wend::pi; }
  static Point from_unit_cube(const Point& unit) {
    return 4.999 * std::sqrt(unit.x()) * Point{std::cos(2 * wend::pi * unit.y()), std::sin(2 * wend::pi * unit.y())};
  }
};

/// A straight leg, whose length is the time that it takes.
struct Leg {
  using State = Point;
  Point start;
  Point end;
  [[nodiscard]] Point from() const { return start; }
  [[nodiscard]] Point to() const { return end; }
  [[nodiscard]] double length() const { return 2 * (end - start).norm() - (end - start).x(); }
  [[nodiscard]] Point at(double s) const { return s >= length() ? end : Point{start + (end - start) * s / length()}; }
  [[nodiscard]] Leg slice(double first, double last) const { return {at(first), at(last)}; }
};

struct Rowing {
  static Leg connect(const Point& from, const Point& to) { return {from, to}; }
  static double distance(const Point& from, const Point& to) { return connect(from, to).length(); }
  static double lower_bound(const Point& from, const Point& to) { return distance(from, to); }
  static Point embed(const Point& point) { return point; }
};

/// An island of radius 2 in the middle.
struct OffTheIsland {
  static bool is_free(const Point& point) { return point.norm() > 2; }
  static bool is_free(const Leg& leg) {
    const Point along = leg.end - leg.start;
    return is_free(leg.start + along * std::clamp(-leg.start.dot(along) / (along.squaredNorm() + 1e-300), 0.0, 1.0));
  }
};

int main() {
  const wend::Domain boat{Lake{}, Rowing{}, OffTheIsland{}};
  wend::Trace trace;
  const auto there = wend::rrt_star(boat, {-4, 0}, {4, 0}, {.step = 1, .budget = {.iterations = 2000}}, trace);
  const auto back = wend::rrt_star(boat, {4, 0}, {-4, 0}, {.step = 1, .budget = {.iterations = 2000}});
  std::cout << "downstream " << there.cost << ", upstream " << back.cost << '\n';
  wend::Scene chart{wend::Box{{-5, -5}, {5, 5}}};
  wend::Svg{chart.add(wend::Circle{{0, 0}, 2})}.draw(trace).draw(there.path).save("own_parts.svg");
  return there && back ? 0 : 1;
}
