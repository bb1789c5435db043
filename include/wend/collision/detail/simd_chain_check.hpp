#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>

#include "wend/collision/detail/simd_segment.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend::detail {

/// A link of a planar chain during a motion, in which its heading changes at a steady rate by `turn` radians.
struct TurningLink {
  double length;
  double heading;
  double turn;
};

/// A SIMD shortcut that decides most motions of a planar chain among a few walls. It splits the motion into eight
/// intervals, one for each lane, and applies conservative advancement to all at once, in floats.
///
/// Its error bounds make every answer certain. Positions are measured from the base, in units of the chain's length.
template <std::size_t Links>
class SimdChainCheck {
 public:
  SimdChainCheck(const std::array<TurningLink, Links>& links, double radius) : radius_{static_cast<float>(radius)} {
    for (std::size_t link = 0; link < Links; ++link) {
      const double revolutions = links[link].heading / (2 * pi);
      lengths_[link] = static_cast<float>(links[link].length);
      first_revolutions_[link] = static_cast<float>(revolutions - std::rint(revolutions));
      turns_[link] = static_cast<float>(links[link].turn);
      // The error of a link's direction is under 32 roundings, plus 8 for each radian of its turn. Each sum adds 2.
      position_error_ += float_rounding * (2 + lengths_[link] * (32 + 8 * std::abs(turns_[link])));
    }
  }

  /// Adds a wall. Returns false if there are too many, or if this one reaches too far for floats.
  [[nodiscard]] bool add(const Segment& wall, double radius) {
    const double extent = max_of(magnitude(wall.from), magnitude(wall.to)) + radius;
    if (count_ == walls_.size() || extent > max_extent) return false;
    const auto narrow = [](const Point& end) {
      return FloatPoint<float>{static_cast<float>(end.x()), static_cast<float>(end.y())};
    };
    walls_[count_++] = {{narrow(wall.from), narrow(wall.to)}, static_cast<float>(radius)};
    extent_ = max_of(extent_, static_cast<float>(extent));
    return true;
  }

  /// Whether a share of the motion is free, or nothing if that is too close to call. Each pair of undecided lanes is
  /// split into eight again, down to intervals of about a 2,000th of the motion.
  [[nodiscard]] std::optional<bool> is_free(float begin = 0, float width = 1) const {
    LaneMask unsure = 0;
    if (touches(begin, width, unsure)) return false;
    if (unsure != 0 && width < min_width) return std::nullopt;
    for (; unsure != 0; unsure >>= 2, begin += width / 4) {
      if ((unsure & 3) == 0) continue;
      const std::optional<bool> finer = is_free(begin, width / 4);
      if (!finer.value_or(false)) return finer;
    }
    return true;
  }

 private:
  struct FloatWall {
    FloatSegment<float> segment;
    float radius;
  };

  [[nodiscard]] std::array<FloatSegment<SimdFloats>, Links> links_at(const SimdFloats& shares) const {
    constexpr float full_turn = 2 * std::numbers::pi_v<float>;
    std::array<FloatSegment<SimdFloats>, Links> links;
    FloatPoint<SimdFloats> joint{0, 0};
    for (std::size_t link = 0; link < Links; ++link) {
      const SimdFloats revolutions = first_revolutions_[link] + shares * (turns_[link] * (1 / full_turn));
      const SimdFloats heading = full_turn * (revolutions - nearest_whole(revolutions));
      const FloatPoint<SimdFloats> next{joint.x + lengths_[link] * cosine(heading),
                                        joint.y + lengths_[link] * sine(heading)};
      links[link] = {joint, next};
      joint = next;
    }
    return links;
  }

  /// Whether the chain certainly collides in the middle of some interval. If not, `unsure` gets the lanes that are not
  /// proved free.
  [[nodiscard, gnu::flatten]] bool touches(float begin, float width, LaneMask& unsure) const {
    const float half = width / 16;
    const std::array<FloatSegment<SimdFloats>, Links> links =
        links_at(begin + half * SimdFloats{SimdFloats::Values{1, 3, 5, 7, 9, 11, 13, 15}});
    // A bound on the rounding error of any gap that is computed below.
    const float error = 4 * position_error_ + 64 * float_rounding * (extent_ + radius_);
    const auto collide = [&]<Real T>(const FloatSegment<SimdFloats>& link, const FloatSegment<T>& other, float contact,
                                     float travel) {
      const float enough = contact + half * travel + 4 * error;
      if ((link.box_gap(other) > enough) == SimdFloats::all) return false;
      const SimdFloats squared = link.squared_end_gap(other);
      const float sure = greater(contact - error, 0.0F);
      unsure |= SimdFloats::all & ~(squared > enough * enough);
      return (link.crosses(other, error) | (squared < sure * sure)) != 0;
    };
    // The tip moves most, so it is the likeliest to collide and is tested first.
    for (std::size_t link = Links; link-- > 0;) {
      const float own = travel(0, link, 0);
      for (std::size_t wall = 0; wall < count_; ++wall) {
        if (collide(links[link], walls_[wall].segment, radius_ + walls_[wall].radius, own)) return true;
      }
      for (std::size_t other = 0; other + 1 < link; ++other) {
        if (collide(links[link], links[other], 2 * radius_, travel(other + 1, link, turns_[other]))) return true;
      }
    }
    return false;
  }

  /// A bound on how far the points of link `last` move, relative to a frame that carries link `first` and turns by
  /// `turn`.
  [[nodiscard]] float travel(std::size_t first, std::size_t last, float turn) const {
    float sum = 0;
    for (std::size_t link = first; link <= last; ++link) sum += std::abs(turns_[link] - turn) * lengths_[link];
    return sum;
  }

  static constexpr std::size_t max_walls = 32;  ///< Every wall is tested, so with more a tree of walls is quicker.
  static constexpr double max_extent = 1000;  ///< In chain lengths. Farther out, floats are too coarse to decide much.
  static constexpr float min_width = 0.01F;   ///< As a share of the motion. A narrower interval is not refined.

  std::array<float, Links> lengths_;
  std::array<float, Links> first_revolutions_;  ///< The headings at the start, in whole turns.
  std::array<float, Links> turns_;
  float radius_;
  float position_error_ = 0;  ///< A bound on the error of any joint's coordinates.
  float extent_ = 1;
  std::array<FloatWall, max_walls> walls_;
  std::size_t count_ = 0;
};

}  // namespace wend::detail
