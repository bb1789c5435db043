// With WEND_MISUSE each part lacks one requirement, and the compiler must say which.
#include <wend/core/domain.hpp>
#include <wend/steering/straight.hpp>

namespace {

using wend::Point;

struct Square {
  using State = Point;
  static constexpr int dimension = 2;
  static bool contains(const Point& point) { return point.norm() < 2; }
  static Point from_unit_cube(const Point& unit) { return unit; }
#ifndef WEND_MISUSE
  static double measure() { return 1; }
#endif
};

struct Lines {
  static wend::Line<2> connect(const Point& from, const Point& to) { return {from, to}; }
  static double distance(const Point& from, const Point& to) { return (to - from).norm(); }
  static Point embed(const Point& point) { return point; }
#ifndef WEND_MISUSE
  static double lower_bound(const Point& from, const Point& to) { return distance(from, to); }
#endif
};

struct Open {
  static bool is_free(const Point& point) { return point.allFinite(); }
#ifndef WEND_MISUSE
  static bool is_free(const wend::Line<2>& line) { return is_free(line.to()); }
#endif
};

struct WholeSquare : Square {
  static double measure() { return 1; }  // NOLINT(bugprone-derived-method-shadowing-base-method)
};

}  // namespace

int main() {
  [[maybe_unused]] const wend::Domain space{Square{}, wend::Straight{}, Open{}};
  [[maybe_unused]] const wend::Domain steering{WholeSquare{}, Lines{}, Open{}};
  [[maybe_unused]] const wend::Domain checker{WholeSquare{}, wend::Straight{}, Open{}};
}
