#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

#include "wend/collision/detail/simd_segment.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend::detail {

/// In the course of a motion a link's heading changes evenly, by its swing.
struct SwingingLink {
  double length;
  double heading;
  double swing;
};

/// Decides most motions of a planar chain among a few walls, in floats, with a stretch of the motion in each lane.
/// Lengths are from the base, in units of the whole chain's.
template <std::size_t Links>
class ChainSurvey {
 public:
  ChainSurvey(const std::array<SwingingLink, Links>& links, double radius) : radius_{static_cast<float>(radius)} {
    for (std::size_t link = 0; link < Links; ++link) {
      const double laps = links[link].heading / (2 * pi);
      lengths_[link] = static_cast<float>(links[link].length);
      laps_[link] = static_cast<float>(laps - std::rint(laps));
      swings_[link] = static_cast<float>(links[link].swing);
      // A link's direction is wrong by under 32 roundings and 8 for each radian of its swing, and each sum adds 2.
      misplacement_ += float_rounding * (2 + lengths_[link] * (32 + 8 * std::abs(swings_[link])));
    }
  }

  /// False if it has too many already, or this one reaches too far for floats.
  [[nodiscard]] bool add(const Segment& wall, double radius) {
    const double extent = max_of(magnitude(wall.from), magnitude(wall.to)) + radius;
    if (count_ == walls_.size() || extent > 1000) return false;
    const auto narrow = [](const Point& end) {
      return Couple<float>{static_cast<float>(end.x()), static_cast<float>(end.y())};
    };
    walls_[count_++] = {{narrow(wall.from), narrow(wall.to)}, static_cast<float>(radius)};
    extent_ = max_of(extent_, static_cast<float>(extent));
    return true;
  }

  /// For a share of the motion. Two lanes of which it is unsure share a finer look, down to about a 2,000th.
  [[nodiscard]] std::optional<bool> is_free(float begin = 0, float width = 1) const {
    LaneSet unsure = 0;
    if (touches(begin, width, unsure)) return false;
    if (unsure != 0 && width < 0.01F) return std::nullopt;
    for (; unsure != 0; unsure >>= 2, begin += width / 4) {
      if ((unsure & 3) == 0) continue;
      const std::optional<bool> finer = is_free(begin, width / 4);
      if (!finer.value_or(false)) return finer;
    }
    return true;
  }

 private:
  struct NearWall {
    Stick<float> stick;
    float radius;
  };

  [[nodiscard]] std::array<Stick<Lanes>, Links> links_at(const Lanes& shares) const {
    constexpr float lap = 2 * std::numbers::pi_v<float>;
    std::array<Stick<Lanes>, Links> links;
    Couple<Lanes> joint{0, 0};
    for (std::size_t link = 0; link < Links; ++link) {
      const Lanes laps = laps_[link] + shares * (swings_[link] * (1 / lap));
      const Lanes heading = lap * (laps - nearest_whole(laps));
      const Couple<Lanes> next{joint.x + lengths_[link] * cosine(heading), joint.y + lengths_[link] * sine(heading)};
      links[link] = {joint, next};
      joint = next;
    }
    return links;
  }

  /// Whether anything surely touches in the middle of a stretch. If not, `unsure` gets those that are not proved free.
  [[nodiscard, gnu::flatten]] bool touches(float begin, float width, LaneSet& unsure) const {
    const float half = width / 16;
    const std::array<Stick<Lanes>, Links> links =
        links_at(begin + half * Lanes{Lanes::Values{1, 3, 5, 7, 9, 11, 13, 15}});
    const float blur = 4 * misplacement_ + 64 * float_rounding * (extent_ + radius_);
    const auto meet = [&]<Real T>(const Stick<Lanes>& link, const Stick<T>& other, float contact, float travel) {
      const float enough = contact + half * travel + 4 * blur;
      if ((link.box_gap(other) > enough) == Lanes::all) return false;
      const Lanes squared = link.squared_end_gap(other);
      const float sure = greater(contact - blur, 0.0F);
      unsure |= Lanes::all & ~(squared > enough * enough);
      return (link.crosses(other, blur) | (squared < sure * sure)) != 0;
    };
    // The tip moves most, so it is likeliest to collide.
    for (std::size_t link = Links; link-- > 0;) {
      const float own = travel(0, link, 0);
      for (std::size_t wall = 0; wall < count_; ++wall) {
        if (meet(links[link], walls_[wall].stick, radius_ + walls_[wall].radius, own)) return true;
      }
      for (std::size_t other = 0; other + 1 < link; ++other) {
        if (meet(links[link], links[other], 2 * radius_, travel(other + 1, link, swings_[other]))) return true;
      }
    }
    return false;
  }

  /// How far the points of link `last` move, as seen by what carries link `first` and has a swing of its own.
  [[nodiscard]] float travel(std::size_t first, std::size_t last, float swing) const {
    float sum = 0;
    for (std::size_t link = first; link <= last; ++link) sum += std::abs(swings_[link] - swing) * lengths_[link];
    return sum;
  }

  std::array<float, Links> lengths_;
  std::array<float, Links> laps_;  ///< The first headings, in whole turns.
  std::array<float, Links> swings_;
  float radius_;
  float misplacement_ = 0;  ///< More than a coordinate of any joint is wrong by.
  float extent_ = 1;
  std::array<NearWall, 32> walls_;
  std::size_t count_ = 0;
};

}  // namespace wend::detail
