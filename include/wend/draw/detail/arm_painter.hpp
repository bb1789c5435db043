#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "wend/arms/arm.hpp"
#include "wend/arms/detail/proof/prepared_arm.hpp"
#include "wend/draw/detail/silhouette.hpp"
#include "wend/worlds/detail/obstacle3.hpp"
#include "wend/worlds/scene3.hpp"

namespace wend::detail {

/// Draws an arm at some states among translucent obstacles, from any direction.
class ArmPainter {
 public:
  static constexpr const char* start_color = "#8fd6bd";
  static constexpr const char* goal_color = "#5aa9dc";
  static constexpr const char* between_color = "#c9d3dc";
  static constexpr const char* base_color = "#8b939c";
  static constexpr const char* obstacle_color = "#d9a441";
  static constexpr const char* track_color = "#d55e00";

  /// An arm as it is set up at one moment, and its state.
  struct Frame {
    const Arm* arm;
    VectorX state;
  };

  /// The frames are evenly spaced along a path, or are only its ends. An object that is attached in some of them stands
  /// still in the others, and is not drawn as an obstacle.
  ArmPainter(const std::vector<Frame>& frames, const Scene3& scene) : poses_(frames.size()) {
    const std::shared_ptr<const PreparedArm> prepared = preparation_of(*frames[0].arm);
    origin_ = prepared->kinematic_tree.origin();
    const double reach = prepared->reach;
    std::map<std::string, std::size_t> links;
    for (std::size_t frame = 0; frame < frames.size(); ++frame) add_frame(frame, frames[frame], reach, links);
    add_tracks(prepared->kinematic_tree.parts());
    subject_ = {origin_};
    for (const Item& item : link_solids_) {
      for (const std::vector<Pose3>& poses : poses_) add_corners(item.drawn.bounds(), poses[item.link]);
    }
    // The view includes obstacles within a third of the reach, but not all of a floor. Farther ones are drawn clipped.
    const Box3 around = bounds_of(subject_).grown(reach / 3);
    static_cast<void>(any_obstacle(scene, around.grown(2 * reach), [&](const Obstacle3& obstacle) {
      if (carried_.contains(obstacle.solid().name)) return false;
      obstacles_.push_back(
          {{obstacle.solid(), reach / obstacle_pieces_per_reach, obstacle_levels}, 0, 0, obstacle.solid().name});
      const Box3 extent = obstacle.extent();
      if (overlap(extent, around))
        add_corners({extent.low.cwiseMax(around.low), extent.high.cwiseMin(around.high)}, {});
      return false;
    }));
  }

  /// The azimuth from the first joint to where the hand ends.
  [[nodiscard]] double heading() const {
    const Vector<3> way = tracks_.empty() ? Vector<3>::UnitX() : Vector<3>{tracks_[0].back() - origin_};
    return std::atan2(way.y(), way.x());
  }

  /// One camera's view, clipped to a part of the page.
  [[nodiscard]] std::string panel(Camera camera, const Box& place, const std::string& caption, bool animates) const {
    camera.frame(subject_, place.size());
    std::string content = element("rect", {{"width", "100%"}, {"height", "100%"}, {"fill", "#fbfbfa"}});
    for (const Item& obstacle : obstacles_) content += translucent_solid(camera, obstacle);
    const std::size_t last = poses_.size() - 1;
    content += arm_at(camera, 0, base_color, false, true);
    for (std::size_t ghost = 1; ghost <= ghosts && last > 1; ++ghost)
      content += element("g", {{"opacity", "0.4"}}, arm_at(camera, last * ghost / (ghosts + 1), between_color, false));
    content += arm_at(camera, 0, start_color, false) + arm_at(camera, last, goal_color, animates);
    // The edges in front of the hand are drawn again over the arm, to show what it has passed behind.
    for (const Item& obstacle : obstacles_) content += front_edges(camera, obstacle);
    for (const std::vector<Vector<3>>& track : tracks_)
      content += last > 1 ? stroked(camera.line(track), {"", track_color, 2.5}) : "";
    content += text_at({8, 18}, caption, {{"fill", "#555"}}) + ruler(camera.scale(), place.size());
    const XmlAttributes size{{"width", svg_number(place.size().x())}, {"height", svg_number(place.size().y())}};
    const XmlAttributes corner{{"x", svg_number(place.low.x())}, {"y", svg_number(place.low.y())}};
    return element("svg", corner.with(size),
                   content + element("rect", size.with({{"fill", "none"}, {"stroke", "#bbb"}})));
  }

 private:
  /// How finely meshes are split into convex pieces: by size, and by levels of their tree. Links are drawn many times,
  /// so they get few pieces.
  static constexpr double link_pieces_per_reach = 12;
  static constexpr int link_levels = 2;
  static constexpr double obstacle_pieces_per_reach = 30;
  static constexpr int obstacle_levels = 8;
  /// The most corners of an outline. Outlines that are repeated often get fewer, to keep the file small.
  static constexpr int whole_obstacle_corners = 180;
  static constexpr int obstacle_piece_corners = 24;
  static constexpr int still_link_corners = 40;
  static constexpr int animated_link_corners = 16;
  /// The faint copies of the arm between the two ends.
  static constexpr std::size_t ghosts = 4;
  /// An animation rests at the goal for as long as it takes to pass so many states.
  static constexpr std::size_t resting_states = 8;

  struct Item {
    DrawnSolid drawn;
    std::size_t link;
    std::size_t part;
    std::string name;
    bool is_carried = false;
  };

  /// `links` gives each name its place among the poses. A link that is new has stood where it is in all earlier frames.
  void add_frame(std::size_t index, const Frame& frame, double reach, std::map<std::string, std::size_t>& links) {
    const std::vector<Pose3> poses = frame.arm->poses(frame.state);
    if (index > 0) poses_[index] = poses_[index - 1];
    for (std::size_t link = 0; link < poses.size(); ++link) {
      const auto& [name, solids] = frame.arm->links()[link];
      const auto [entry, is_new] = links.try_emplace(name, links.size());
      for (std::size_t earlier = 0; is_new && earlier <= index; ++earlier) poses_[earlier].push_back(poses[link]);
      poses_[index][entry->second] = poses[link];
      if (!is_new) continue;
      const bool is_carried = model_of(*frame.arm).is_attached[link];
      if (is_carried) carried_.insert(name);
      for (const Solid& solid : solids)
        link_solids_.push_back({{solid, reach / link_pieces_per_reach, link_levels},
                                entry->second,
                                preparation_of(*frame.arm)->kinematic_tree.part_of(link),
                                name,
                                is_carried});
    }
  }

  void add_corners(const Box3& box, const Pose3& pose) {
    for (const Vector<3>& corner : corners_of(box)) subject_.push_back(pose * corner);
  }

  /// Traces the middle of each part that carries no other, such as a hand.
  void add_tracks(const std::vector<RigidPart>& parts) {
    std::vector<bool> carries(parts.size());
    for (std::size_t part = parts.size() - 1; part > 0; --part) {
      const auto count = std::count_if(link_solids_.begin(), link_solids_.end(),
                                       [&](const Item& item) { return item.part == part && !item.is_carried; });
      if (count > 0 || carries[part]) carries[parts[part].parent] = true;
      if (count == 0 || carries[part]) continue;
      std::vector<Vector<3>>& track = tracks_.emplace_back(poses_.size(), Vector<3>::Zero());
      for (const Item& item : link_solids_) {
        for (std::size_t state = 0; item.part == part && !item.is_carried && state < track.size(); ++state)
          track[state] += poses_[state][item.link] * item.drawn.bounds().centre() / static_cast<double>(count);
      }
    }
  }

  [[nodiscard]] static std::string tooltip(const Item& item) {
    return item.name.empty() ? "" : element("title", {}, escaped(item.name));
  }

  [[nodiscard]] static std::string translucent_solid(const Camera& camera, const Item& obstacle) {
    const bool is_whole = obstacle.drawn.pieces.size() == 1;
    std::string edges;
    for (const std::vector<Vector<3>>& edge : obstacle.drawn.edges) edges += camera.line(edge);
    const std::string outline =
        camera.outlines(obstacle.drawn.pieces, {}, is_whole ? whole_obstacle_corners : obstacle_piece_corners);
    return element("path", {{"d", outline}, {"fill", obstacle_color}, {"fill-opacity", is_whole ? "0.17" : "0.35"}},
                   tooltip(obstacle)) +
           (is_whole ? stroked(outline + edges, {"", "#b9965a", 0.7}) : "");
  }

  [[nodiscard]] std::string front_edges(const Camera& camera, const Item& obstacle) const {
    const double hand = camera.closeness(tracks_.empty() ? origin_ : tracks_[0].back());
    std::string data;
    for (const std::vector<Vector<3>>& edge : obstacle.drawn.edges) {
      for (std::size_t end = 1; end < edge.size(); ++end) {
        if (camera.closeness((edge[end - 1] + edge[end]) / 2) > hand) data += camera.line({edge[end - 1], edge[end]});
      }
    }
    return data.empty() ? "" : stroked(data, {"", "#8a6420", 1});
  }

  /// Draws the base, or else the moving links, from back to front (the painter's algorithm). An animated arm runs
  /// through all the states, and rests at the last.
  [[nodiscard]] std::string arm_at(const Camera& camera, std::size_t state, const std::string& color, bool animates,
                                   bool base = false) const {
    std::multimap<double, const Item*> by_closeness;
    for (const Item& item : link_solids_) {
      if ((item.part == 0) == base)
        by_closeness.emplace(camera.closeness(poses_[state][item.link] * item.drawn.bounds().centre()), &item);
    }
    std::string markup;
    for (const auto& [closeness, item] : by_closeness) {
      const auto outlines = [&, pieces = &item->drawn.pieces, link = item->link](std::size_t at) {
        return camera.outlines(*pieces, poses_[at][link], animates ? animated_link_corners : still_link_corners,
                               animates);
      };
      std::string frames = animates ? outlines(0) : "";
      for (std::size_t at = 0; animates && at < poses_.size() + resting_states; at += 2)
        frames += ';' + outlines(min_of(at, poses_.size() - 1));
      const std::string motion =
          animates ? element("animate",
                             {{"attributeName", "d"}, {"values", frames}, {"dur", "6s"}, {"repeatCount", "indefinite"}})
                   : "";
      // The fill is painted last, so it covers the strokes where convex pieces meet.
      markup += element("path",
                        {{"d", outlines(state)},
                         {"fill", item->is_carried && state + 1 == poses_.size() ? obstacle_color : color},
                         {"stroke", "#23303b"},
                         {"stroke-width", "1.8"},
                         {"paint-order", "stroke"}},
                        tooltip(*item) + motion);
    }
    return markup;
  }

  /// A scale bar of 1, 2 or 5 times a power of ten metres, at most a quarter of the panel's width.
  [[nodiscard]] static std::string ruler(double scale, const Point& panel) {
    const double widest = panel.x() / 4;
    const double decade = std::pow(10, std::floor(std::log10(widest / scale)));
    const double length = decade * (5 * decade * scale <= widest ? 5 : 2 * decade * scale <= widest ? 2 : 1);
    const Point left{10, panel.y() - 10};
    return stroked(polyline({left, left + Point{length * scale, 0}}), {"", "#555", 1.5}) +
           text_at(left + Point{length * scale + 6, 4}, to_text(length, 3) + " m", {{"fill", "#555"}});
  }

  std::vector<std::vector<Pose3>> poses_;  ///< For each state, the pose of each link.
  Vector<3> origin_;
  std::vector<Item> link_solids_;
  std::vector<Item> obstacles_;
  std::set<std::string> carried_;
  std::vector<std::vector<Vector<3>>> tracks_;
  std::vector<Vector<3>> subject_;  ///< The points that a view must include.
};

}  // namespace wend::detail
