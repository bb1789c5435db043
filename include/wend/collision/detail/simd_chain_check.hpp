#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

#include "wend/collision/detail/simd_segment.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend::detail {

/// In the course of a motion a link's heading changes evenly, by its swing.
struct TurningLink {
  double length;
  double heading;
  double turn;
};

/// Decides most motions of a planar chain among a few walls, in floats, with a stretch of the motion in each lane.
/// Lengths are from the base, in units of the whole chain's.
template <std::size_t Links>
class SimdChainCheck {
 public:
  SimdChainCheck(const std::array<TurningLink, Links>& links, double radius) : radius_{static_cast<float>(radius)} {
    for (std::size_t link = 0; link < Links; ++link) {
      const double revolutions = links[link].heading / (2 * pi);
      lengths_[link] = static_cast<float>(links[link].length);
      first_revolutions_[link] = static_cast<float>(revolutions - std::rint(revolutions));
      turns_[link] = static_cast<float>(links[link].turn);
      // A link's direction is wrong by under 32 roundings and 8 for each radian of its swing, and each sum adds 2.
      position_error_ += float_rounding * (2 + lengths_[link] * (32 + 8 * std::abs(turns_[link])));
    }
  }

  /// False if it has too many already, or this one reaches too far for floats.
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

  /// For a share of the motion. Two lanes of which it is unsure share a finer look, down to about a 2,000th.
  [[nodiscard]] std::optional<bool> is_free(float begin = 0, float width = 1) const {
    LaneSet unsure = 0;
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

  [[nodiscard]] std::array<FloatSegment<Lanes>, Links> links_at(const Lanes& shares) const {
    constexpr float full_turn = 2 * std::numbers::pi_v<float>;
    std::array<FloatSegment<Lanes>, Links> links;
    FloatPoint<Lanes> joint{0, 0};
    for (std::size_t link = 0; link < Links; ++link) {
      const Lanes revolutions = first_revolutions_[link] + shares * (turns_[link] * (1 / full_turn));
      const Lanes heading = full_turn * (revolutions - nearest_whole(revolutions));
      const FloatPoint<Lanes> next{joint.x + lengths_[link] * cosine(heading),
                                   joint.y + lengths_[link] * sine(heading)};
      links[link] = {joint, next};
      joint = next;
    }
    return links;
  }

  /// Whether anything surely touches in the middle of a stretch. If not, `unsure` gets those that are not proved free.
  [[nodiscard, gnu::flatten]] bool touches(float begin, float width, LaneSet& unsure) const {
    const float half = width / 16;
    const std::array<FloatSegment<Lanes>, Links> links =
        links_at(begin + half * Lanes{Lanes::Values{1, 3, 5, 7, 9, 11, 13, 15}});
    // A bound on the rounding error of any gap that is computed below.
    const float error = 4 * position_error_ + 64 * float_rounding * (extent_ + radius_);
    const auto collide = [&]<Real T>(const FloatSegment<Lanes>& link, const FloatSegment<T>& other, float contact,
                                     float travel) {
      const float enough = contact + half * travel + 4 * error;
      if ((link.box_gap(other) > enough) == Lanes::all) return false;
      const Lanes squared = link.squared_end_gap(other);
      const float sure = greater(contact - error, 0.0F);
      unsure |= Lanes::all & ~(squared > enough * enough);
      return (link.crosses(other, error) | (squared < sure * sure)) != 0;
    };
    // The tip moves most, so it is likeliest to collide.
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

  /// How far the points of link `last` move, as seen by what carries link `first` and has a swing of its own.
  [[nodiscard]] float travel(std::size_t first, std::size_t last, float turn) const {
    float sum = 0;
    for (std::size_t link = first; link <= last; ++link) sum += std::abs(turns_[link] - turn) * lengths_[link];
    return sum;
  }

  static constexpr std::size_t max_walls = 32;  ///< Every wall is tested, so with more a tree of walls is quicker.
  static constexpr double max_extent = 1000;  ///< In chain lengths. Farther out, floats are too coarse to decide much.
  static constexpr float min_width = 0.01F;   ///< As a share of the motion. A narrower interval is not refined.

  std::array<float, Links> lengths_;
  std::array<float, Links> first_revolutions_;  ///< The first headings, in whole turns.
  std::array<float, Links> turns_;
  float radius_;
  float position_error_ = 0;  ///< More than a coordinate of any joint is wrong by.
  float extent_ = 1;
  std::array<FloatWall, max_walls> walls_;
  std::size_t count_ = 0;
};

}  // namespace wend::detail
