#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <functional>
#include <optional>
#include <vector>
#include <wend/wend.hpp>

// Brute-force geometry that shares no code with the library's checkers, for judging their paths.
namespace oracle {

using wend::Point;
using wend::Pose;

inline double to_segment(const Point& p, const Point& a, const Point& b) {
  const double x = b.x() - a.x(), y = b.y() - a.y(), px = p.x() - a.x(), py = p.y() - a.y();
  if (px * x + py * y <= 0) return std::sqrt(px * px + py * py);
  if (px * x + py * y >= x * x + y * y) return std::sqrt((px - x) * (px - x) + (py - y) * (py - y));
  return std::abs(px * y - py * x) / std::sqrt(x * x + y * y);
}

inline double between_segments(const Point& a, const Point& b, const Point& c, const Point& d) {
  const double rx = b.x() - a.x(), ry = b.y() - a.y(), sx = d.x() - c.x(), sy = d.y() - c.y();
  const double determinant = rx * sy - ry * sx;
  if (std::abs(determinant) > 1e-13 * (std::abs(rx * sy) + std::abs(ry * sx))) {
    const double t = ((c.x() - a.x()) * sy - (c.y() - a.y()) * sx) / determinant;
    const double u = ((c.x() - a.x()) * ry - (c.y() - a.y()) * rx) / determinant;
    if (t >= 0 && t <= 1 && u >= 0 && u <= 1) return 0;
  }
  return std::min({to_segment(a, c, d), to_segment(b, c, d), to_segment(c, a, b), to_segment(d, a, b)});
}

/// Whether a point is inside a polygon, by counting the crossings of a ray.
inline bool inside(const std::vector<Point>& ring, const Point& p) {
  bool odd = false;
  for (std::size_t i = 0, j = ring.size() - 1; i < ring.size(); j = i++) {
    const double ay = ring[i].y() - p.y(), by = ring[j].y() - p.y();
    if ((ay > 0) != (by > 0) && ring[i].x() - p.x() + (ring[j].x() - ring[i].x()) * ay / (ay - by) > 0) odd = !odd;
  }
  return odd;
}

/// The distance between two filled shapes, each of one, two or more vertices.
inline double between(const std::vector<Point>& a, const std::vector<Point>& b) {
  if ((a.size() > 2 && inside(a, b[0])) || (b.size() > 2 && inside(b, a[0]))) return 0;
  double gap = wend::infinity;
  for (std::size_t i = 0; i < (a.size() == 2 ? 1 : a.size()); ++i) {
    for (std::size_t j = 0; j < (b.size() == 2 ? 1 : b.size()); ++j) {
      gap = std::min(gap, between_segments(a[i], a[(i + 1) % a.size()], b[j], b[(j + 1) % b.size()]));
    }
  }
  return gap;
}

inline wend::Box box_of(const std::vector<Point>& shape) {
  wend::Box box{shape[0], shape[0]};
  for (const Point& p : shape) {
    for (int axis = 0; axis < 2; ++axis) {
      box.low[axis] = std::min(box.low[axis], p[axis]);
      box.high[axis] = std::max(box.high[axis], p[axis]);
    }
  }
  return box;
}

inline std::vector<Point> corners(double x0, double y0, double x1, double y1) {
  return {{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}};
}

/// The distance from a shape to the nearest obstacle, or `cap` if that is less.
inline double gap(const wend::Scene& scene, const std::vector<Point>& shape, double cap) {
  const wend::Box own = box_of(shape);
  const auto measure = [&](const std::vector<Point>& other, double radius) {
    const wend::Box box = box_of(other);
    const double apart = std::max({box.low.x() - own.high.x(), own.low.x() - box.high.x(), box.low.y() - own.high.y(),
                                   own.low.y() - box.high.y()});
    if (apart - radius < cap) cap = std::min(cap, between(shape, other) - radius);
  };
  for (const auto& segment : scene.segments()) measure({segment.from, segment.to}, 0);
  for (const auto& box : scene.boxes()) measure(corners(box.low.x(), box.low.y(), box.high.x(), box.high.y()), 0);
  for (const auto& circle : scene.circles()) measure({circle.centre}, circle.radius);
  for (const auto& polygon : scene.polygons()) measure(polygon.vertices, 0);
  return cap;
}

inline double gap(const wend::OccupancyGrid& grid, std::vector<Point> shape, double cap) {
  const Pose origin = grid.frame().origin();
  const double side = grid.frame().resolution(), c = std::cos(origin.heading), s = std::sin(origin.heading);
  for (Point& p : shape)
    p = Point{((p.x() - origin.x) * c + (p.y() - origin.y) * s) / side,
              ((p.y() - origin.y) * c - (p.x() - origin.x) * s) / side};
  const wend::Box box = box_of(shape);
  if (box.low.minCoeff() <= 0 || box.high.x() >= grid.width() || box.high.y() >= grid.height()) return 0;
  const double reach = cap / side + 1e-6;
  const auto cell = [](double value, int size) {
    return static_cast<int>(std::clamp<double>(std::floor(value), -1, size));
  };
  for (int y = cell(box.low.y() - reach, grid.height()); y <= cell(box.high.y() + reach, grid.height()); ++y) {
    for (int x = cell(box.low.x() - reach, grid.width()); x <= cell(box.high.x() + reach, grid.width()); ++x) {
      if (grid.is_blocked({x, y})) cap = std::min(cap, side * between(shape, corners(x, y, x + 1, y + 1)));
    }
  }
  return cap;
}

/// A point, a disc or a polygon.
struct Body {
  std::vector<Point> outline{{0, 0}};
  double radius = 0;

  [[nodiscard]] std::vector<Point> at(const Pose& pose) const {
    const double c = std::cos(pose.heading), s = std::sin(pose.heading);
    std::vector<Point> placed;
    placed.reserve(outline.size());
    for (const Point& p : outline)
      placed.emplace_back(pose.x + (c * p.x() - s * p.y()), pose.y + (s * p.x() + c * p.y()));
    return placed;
  }
};

inline Body disc(double radius) { return {.radius = radius}; }

template <typename World>
bool touches(const World& world, const std::vector<Point>& shape, double radius) {
  return gap(world, shape, 2 * radius + 1e-200) <= radius;
}

/// Whether a body touches anything at `steps` poses along a motion, or a vertex does between them. A chord that touches
/// is halved, and counts only once it is too short to differ from its arc.
template <typename World>
bool sweep_touches(const World& world, const Body& body, const std::function<Pose(double)>& pose_at, int steps) {
  const std::function<bool(double, double, int)> chord_touches = [&](double begin, double end, int depth) {
    const auto from = body.at(pose_at(begin)), to = body.at(pose_at(end));
    bool any = false;
    for (std::size_t i = 0; i < from.size(); ++i) any = any || touches(world, {from[i], to[i]}, body.radius);
    return any && (depth == 0 || chord_touches(begin, (begin + end) / 2, depth - 1) ||
                   chord_touches((begin + end) / 2, end, depth - 1));
  };
  for (int step = 0; step <= steps; ++step) {
    const double share = static_cast<double>(step) / steps;
    if (touches(world, body.at(pose_at(share)), body.radius)) return true;
    if (step > 0 && chord_touches(static_cast<double>(step - 1) / steps, share, 12)) return true;
  }
  return false;
}

/// The pose at the end of an arc. `travel` is negative in reverse.
inline Pose roll(const Pose& from, double travel, double curvature) {
  const double half = travel * curvature / 2;
  const double chord = half == 0 ? travel : travel * std::sin(half) / half;
  return {from.x + chord * std::cos(from.heading + half), from.y + chord * std::sin(from.heading + half),
          from.heading + 2 * half};
}

/// The pose at the end of a clothoid. It integrates in steps, by the Taylor series of the direction f, for which f' = i
/// (rate + sharpness s) f.
inline Pose wind(const Pose& from, double gear, double distance, double curvature, double sharpness) {
  using Complex = std::complex<double>;
  const int steps = 1 + static_cast<int>(2 * distance * (std::abs(curvature) + std::abs(sharpness) * distance));
  const double step = distance / steps;
  const auto heading_at = [&](double s) { return from.heading + gear * s * (curvature + sharpness * s / 2); };
  Complex chord = 0;
  for (int index = 0; index < steps; ++index) {
    const Complex rate{0, gear * step * (curvature + sharpness * index * step)},
        growth{0, gear * step * step * sharpness};
    Complex earlier = 0, term = gear * std::polar(step, heading_at(index * step));
    for (int power = 1; power < 24; ++power) {
      chord += term * (1.0 / power);
      earlier = std::exchange(term, (rate * term + growth * earlier) * (1.0 / power));
    }
  }
  return {from.x + chord.real(), from.y + chord.imag(), heading_at(distance)};
}

/// The pose after driving a share of a piece from `from`.
inline Pose along(const Pose& from, const wend::Piece& piece, double share = 1) {
  const double travel = share * (piece.gear == wend::Gear::forward ? piece.distance : -piece.distance);
  if (piece.on_the_spot) return {from.x, from.y, from.heading + travel * piece.curvature};
  if (piece.sharpness != 0)
    return wind(from, std::copysign(1.0, travel), std::abs(travel), piece.curvature, piece.sharpness);
  return roll(from, travel, piece.curvature);
}

/// The pose after driving a curve's pieces from its start.
inline Pose driven_end(const wend::Curve& curve) {
  Pose pose = curve.from();
  for (const wend::Piece& piece : curve.pieces()) pose = along(pose, piece);
  return pose;
}

inline double pose_error(const Pose& a, const Pose& b, double radius = 1) {
  return std::max(std::hypot(a.x - b.x, a.y - b.y),
                  radius * std::abs(std::remainder(a.heading - b.heading, 2 * wend::pi)));
}

inline int steps_for(double length, double spacing) { return 2 + static_cast<int>(length / spacing); }

/// This test is exact. A long line is split only to keep the number of examined cells small.
template <typename World>
bool collides(const World& world, const Body& body, const wend::Line<2>& line, double spacing) {
  const int parts = 1 + static_cast<int>(line.length() / (100 * spacing));
  const auto at = [&](int part) -> Point {
    return part == parts ? line.to() : Point{line.from() + (line.to() - line.from()) * part / parts};
  };
  for (int part = 0; part < parts; ++part) {
    if (touches(world, {at(part), at(part + 1)}, body.radius)) return true;
  }
  return false;
}

template <typename World>
bool collides(const World& world, const Body& body, const wend::Curve& curve, double spacing) {
  Pose pose = curve.from();
  for (const wend::Piece& piece : curve.pieces()) {
    const auto pose_at = [&](double share) { return along(pose, piece, share); };
    if (sweep_touches(world, body, pose_at, steps_for(piece.distance, spacing))) return true;
    pose = pose_at(1);
  }
  return touches(world, body.at(curve.to()), body.radius);
}

template <typename World>
bool collides(const World& world, const Body& body, const wend::Glide<Pose>& glide, double spacing) {
  return sweep_touches(
      world, body, [&](double share) { return glide.at(share * glide.length()); }, steps_for(glide.length(), spacing));
}

template <typename World, typename Motion>
bool collides(const World& world, const Body& body, const wend::Path<Motion>& path, double spacing) {
  return std::any_of(path.motions().begin(), path.motions().end(),
                     [&](const Motion& motion) { return collides(world, body, motion, spacing); });
}

/// Whether each motion begins exactly where the one before ends.
template <typename Motion>
bool is_joined(const wend::Path<Motion>& path) {
  const auto& motions = path.motions();
  return std::adjacent_find(motions.begin(), motions.end(),
                            [](const Motion& a, const Motion& b) { return !(a.to() == b.from()); }) == motions.end();
}

/// Whether a robot can drive the path: no turn too tight, none in a forbidden gear or direction, and no jump. A radius
/// of 0 is a differential drive.
inline bool is_drivable(const wend::Path<wend::Curve>& path, double radius, bool reverses, bool turns_right = true) {
  for (const wend::Curve& curve : path.motions()) {
    for (const wend::Piece& piece : curve.pieces()) {
      const double peak =
          std::max(std::abs(piece.curvature), std::abs(piece.curvature + piece.sharpness * piece.distance));
      if ((piece.on_the_spot ? radius > 0 : peak * radius > 1 + 1e-9) ||
          (!reverses && piece.gear == wend::Gear::reverse) || (!turns_right && piece.curvature < 0))
        return false;
    }
    const double scale = radius > 0 ? radius : 1;
    if (pose_error(driven_end(curve), curve.to(), scale) >
        1e-9 * scale + 2e-14 * (std::hypot(curve.to().x, curve.to().y) + curve.length()))
      return false;
  }
  return is_joined(path);
}

/// Whether a path's curvature is 0 at both ends, and changes by at most `sharpness` except at its cusps.
inline bool is_smooth(const wend::Path<wend::Curve>& path, double radius, double sharpness) {
  double wheel = 0;
  std::optional<wend::Gear> gear;
  for (const wend::Curve& curve : path.motions()) {
    for (const wend::Piece& piece : curve.pieces()) {
      const bool is_cusp = gear && gear != piece.gear;
      if (std::abs(piece.sharpness) > sharpness * (1 + 1e-9) ||
          (!is_cusp && std::abs(piece.curvature - wheel) * radius > 1e-9))
        return false;
      wheel = piece.curvature + piece.sharpness * piece.distance;
      gear = piece.gear;
    }
  }
  return std::abs(wheel) * radius <= 1e-9;
}

/// Whether an arm at the origin touches an obstacle or itself anywhere on a densely sampled path.
template <typename Motion>
bool arm_collides(const wend::Scene& scene, double link, double radius, const wend::Path<Motion>& path,
                  double spacing) {
  for (const auto& angles : path.states(spacing)) {
    std::vector<Point> joints{{0, 0}};
    double heading = 0;
    for (const double angle : angles) {
      heading += angle;
      joints.emplace_back(joints.back().x() + link * std::cos(heading), joints.back().y() + link * std::sin(heading));
    }
    for (std::size_t i = 1; i < joints.size(); ++i) {
      if (touches(scene, {joints[i - 1], joints[i]}, radius)) return true;
      for (std::size_t j = 1; j + 1 < i; ++j) {
        if (between_segments(joints[i - 1], joints[i], joints[j - 1], joints[j]) <= 2 * radius) return true;
      }
    }
  }
  return false;
}

}  // namespace oracle
