#pragma once

#include <bit>
#include <cmath>
#include <cstddef>
#include <map>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#ifdef WEND_WITH_OCTOMAP
#include <octomap/OcTree.h>
#endif

#include "wend/io/detail/moveit/ros_message.hpp"

namespace wend::detail {

/// Parses an octomap_msgs/Octomap into a cloud of cubes for each size of leaf. Unknown space is free, as in MoveIt.
class OctomapParser {
 public:
  OctomapParser(const RosMessage& message, const YamlValue& value)
      : message_{message}, yaml_{message.yaml()}, value_{value} {}

  [[nodiscard]] std::vector<PointCloud> parse() const {
    const bool is_binary = message_.boolean(message_.field(value_, "the octomap", "binary"));
    const std::string kind = message_.text(value_, "id");
    if (kind != "OcTree" && !(is_binary && kind == "ColorOcTree"))
      yaml_.fail(value_, "the octomap's id is " + quoted_name(kind) + ", but must be OcTree, or a binary ColorOcTree");
    const double resolution = message_.number(value_, "resolution", 0);
    constexpr double finest = 1e-6;
    constexpr double coarsest = 100;  // The largest cube is then within the limit on a solid's size.
    if (resolution < finest || resolution > coarsest)
      yaml_.fail(value_, "the octomap's resolution is " + to_text(resolution) + ", but must be between 1e-6 and 100");
    const std::string bytes = data();
    if (!after_node(bytes, is_binary, 0).empty())
      yaml_.fail(value_, "the octomap's data go on after the end of its tree");
    return cubes_in(bytes, is_binary, resolution);
  }

 private:
  static constexpr int tree_depth = 16;

  [[nodiscard]] std::string data() const {
    std::string bytes;
    for (const YamlValue& item : message_.items(value_, "data")) {
      const double byte = yaml_.number(item, "a byte of the octomap");
      if (byte < -128 || byte > 255 || byte != std::trunc(byte)) yaml_.fail(item, "the octomap's data must be bytes");
      bytes.push_back(static_cast<char>(static_cast<int>(byte)));
    }
    return bytes;
  }

  /// OctoMap reads on past the end of its data, and recurses without a limit, so the tree's shape is checked first. A
  /// binary node has two bits for each child, both set if that has children. A full one has a float and a bit for each.
  [[nodiscard]] std::string_view after_node(std::string_view bytes, bool is_binary, int depth) const {
    const std::size_t size = is_binary ? 2 : 5;
    if (bytes.size() < size) yaml_.fail(value_, "the octomap's data are cut short");
    if (depth > (is_binary ? tree_depth - 1 : tree_depth)) yaml_.fail(value_, "the octomap is deeper than 16 levels");
    const auto byte = [&](std::size_t index) { return unsigned{static_cast<unsigned char>(bytes[index])}; };
    const unsigned pairs = byte(0) | byte(1) << 8U;
    if (is_binary && pairs == 0 && depth > 0) yaml_.fail(value_, "the octomap has an inner node with no children");
    int children = std::popcount(is_binary ? pairs & pairs >> 1U & 0x5555U : byte(4));
    for (bytes.remove_prefix(size); children > 0; --children) bytes = after_node(bytes, is_binary, depth + 1);
    return bytes;
  }

  [[nodiscard]] std::vector<PointCloud> cubes_in([[maybe_unused]] const std::string& bytes,
                                                 [[maybe_unused]] bool is_binary,
                                                 [[maybe_unused]] double resolution) const {
#ifdef WEND_WITH_OCTOMAP
    octomap::OcTree tree{resolution};
    std::istringstream stream{bytes};
    if (is_binary) tree.readBinaryData(stream);
    else tree.readData(stream);
    std::map<double, std::vector<Vector<3>>> centres;  // By the side of the cube.
    for (auto leaf = tree.begin_leafs(); leaf != tree.end_leafs(); ++leaf) {
      if (tree.isNodeOccupied(*leaf)) centres[leaf.getSize()].emplace_back(leaf.getX(), leaf.getY(), leaf.getZ());
    }
    std::vector<PointCloud> clouds;
    clouds.reserve(centres.size());
    for (const auto& [side, own] : centres) clouds.push_back(PointCloud::voxels(own, side));
    return clouds;
#else
    yaml_.fail(value_, "the world has an 'octomap', but this Wend was built without the OctoMap library");
#endif
  }

  const RosMessage& message_;
  const YamlFile& yaml_;
  const YamlValue& value_;
};

}  // namespace wend::detail
