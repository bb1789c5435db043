#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "wend/geometry/curve.hpp"
#include "wend/navigation/preferences.hpp"

namespace wend::detail::routing {

/// The one-way zones and the speed limits of a map. The preferences must outlive it.
class TrafficRules {
 public:
  TrafficRules() = default;

  explicit TrafficRules(const Preferences& preferences)
      : speed_mask_{preferences.speed_mask ? &*preferences.speed_mask : nullptr} {
    require(preferences.zones.size() <= limits::traffic_zones, "the number of zones",
            static_cast<double>(preferences.zones.size()), "at most 10,000");
    for (std::size_t index = 0; index < preferences.zones.size(); ++index) {
      const auto [polygon, one_way, max_speed] =
          require_zone("zone " + std::to_string(index + 1), preferences.zones[index]);
      if (one_way) one_way_.add({{box_around(polygon), {polygon, direction(*one_way)}}});
      if (max_speed) slow_.add({{box_around(polygon), {polygon, *max_speed}}});
      is_directed_ = is_directed_ || one_way;
    }
  }

  /// Whether there is a one-way zone.
  [[nodiscard]] bool is_directed() const { return is_directed_; }

  /// Whether a one-way zone is within a distance of a point.
  [[nodiscard]] bool is_directed_near(const Point& point, double distance) const {
    return one_way_.any(box_around(point).grown(distance),
                        [&](const OneWay& zone) { return meets(zone.polygon, {point, point}, distance); });
  }

  /// The direction of a one-way zone that holds all that is within a distance of a point; null if none does. Each zone
  /// has its own address.
  [[nodiscard]] const Point* direction_throughout(const Point& point, double distance) const {
    const Point* found = nullptr;
    static_cast<void>(one_way_.any(box_around(point), [&](const OneWay& zone) {
      const auto is_near = [&](const Segment& edge) { return within(point, edge, distance); };
      if (encloses(zone.polygon, point) && !any_edge(zone.polygon, is_near)) found = &zone.direction;
      return found != nullptr;
    }));
    return found;
  }

  /// About how far a piece goes against one-way zones. It is 0 only if the piece keeps the rules. With a `margin`, the
  /// zones are so much larger, and to cross one at nearly a right angle counts a little too.
  [[nodiscard]] double wrong_way(const Piece& piece, double margin) const {
    if (!is_directed_ || piece.travel() == 0) return 0;
    const Part whole{&piece, 0, piece.distance, piece.start, piece.to()};
    double sum = 0;
    static_cast<void>(one_way_.any(box_around(whole.chord()).grown(whole.sag() + margin), [&](const OneWay& zone) {
      sum += wrong_way(zone, whole, margin);
      return false;
    }));
    return sum;
  }

  [[nodiscard]] bool allows(const Piece& piece) const { return wrong_way(piece, 0) == 0; }

  [[nodiscard]] bool allows(const Curve& curve) const {
    const Pieces pieces = curve.pieces();
    return std::all_of(pieces.begin(), pieces.end(), [&](const Piece& piece) { return allows(piece); });
  }

  /// The lowest speed limit within a distance of a segment, for a robot with a top speed.
  [[nodiscard]] double speed_limit(const Segment& way, double distance, double top_speed) const {
    const Box around = box_around(way).grown(distance);
    double limit = top_speed;
    static_cast<void>(slow_.any(around, [&](const Slow& zone) {
      if (zone.max_speed < limit && meets(zone.polygon, way, distance)) limit = zone.max_speed;
      return false;
    }));
    if (speed_mask_ == nullptr) return limit;
    each_cell(cells_under(around, speed_mask_->frame(), speed_mask_->all_cells()), [&](const Cell& cell) {
      if (const Occupancy value = speed_mask_->at(cell); value > occupancy::free && value < occupancy::occupied)
        limit = min_of(limit, top_speed * (1 - value / 100.0));
    });
    return limit;
  }

 private:
  struct OneWay {
    Polygon polygon;
    Point direction;
  };

  struct Slow {
    Polygon polygon;
    double max_speed;
  };

  /// An interval of a piece, with the poses at its ends.
  struct Part {
    const Piece* piece;
    double begin;
    double end;
    Pose first;
    Pose last;

    [[nodiscard]] Segment chord() const { return {first.position(), last.position()}; }

    /// A bound on the change of heading.
    [[nodiscard]] double turn() const { return piece->peak_curvature() * (end - begin); }

    /// A bound on the distance from the chord.
    [[nodiscard]] double sag() const { return (end - begin) * min_of(turn() / 8, 0.5); }
  };

  [[nodiscard]] static bool meets(const Polygon& polygon, const Segment& way, double distance) {
    return encloses(polygon, way.from) ||
           any_edge(polygon, [&](const Segment& edge) { return within(way, edge, distance); });
  }

  /// Halves a part until it is short and nearly straight. Its direction is then at its worst at one of its ends.
  [[nodiscard]] static double wrong_way(const OneWay& zone, const Part& part, double margin) {
    constexpr double straight_turn = 0.1;  // In radians.
    constexpr double right_angle = 1e-4;   // A cosine. It allows for a heading that was typed as 1.5708.
    constexpr double angle_margin = 0.15;  // A cosine. It is more than a robot strays from its heading.
    const auto against = [&](const Pose& pose) {
      return -sign(part.piece->gear) * direction(pose.heading).dot(zone.direction);
    };
    const double worst = max_of(against(part.first), against(part.last)) + (margin > 0 ? angle_margin : 0);
    const bool is_straight = part.turn() <= straight_turn;
    if ((is_straight && worst <= right_angle) || !meets(zone.polygon, part.chord(), part.sag() + margin)) return 0;
    if (is_straight && (margin == 0 || part.end - part.begin <= margin)) return worst * (part.end - part.begin);
    const double middle = (part.begin + part.end) / 2;
    const Pose between = part.piece->at(middle);
    return wrong_way(zone, {part.piece, part.begin, middle, part.first, between}, margin) +
           wrong_way(zone, {part.piece, middle, part.end, between, part.last}, margin);
  }

  BoxTree<OneWay> one_way_;
  BoxTree<Slow> slow_;
  const OccupancyGrid* speed_mask_ = nullptr;
  bool is_directed_ = false;
};

}  // namespace wend::detail::routing
