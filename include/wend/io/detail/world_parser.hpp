#pragma once

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

#include "wend/io/detail/number_rows.hpp"
#include "wend/io/detail/ros_map_parser.hpp"
#include "wend/io/detail/scene_parser.hpp"
#include "wend/io/matrix.hpp"
#include "wend/io/moving_ai.hpp"
#include "wend/io/tpcap.hpp"

namespace wend::detail {

/// Whether numbers are a TPCAP case: a single row or column, with a value that no occupancy matrix would hold.
[[nodiscard]] inline bool looks_like_tpcap(std::string_view text, const std::filesystem::path& file) {
  NumberRows rows{text, file};
  bool unlike_a_map = false;
  const auto take = [&](double value) {
    unlike_a_map = unlike_a_map || (value != 0 && value != 1 && value != 100 && value != 255);
  };
  if (rows.is_packed()) return false;
  const bool is_row = rows.next(take) > 1;
  while (const std::size_t count = rows.next(take)) {
    if (is_row || count > 1) return false;
  }
  return unlike_a_map;
}

/// Whether the text is a JSON object, or its first lines have a key of a scene or a ROS map, or a key with a list.
[[nodiscard]] inline bool looks_like_yaml(std::string_view text) {
  constexpr std::size_t head_bytes = 1 << 16;  // More than any heading of comments takes.
  LineReader lines{text.substr(0, head_bytes), {}};
  const bool has_colon = text.find(':') != std::string_view::npos;  // A C array has none.
  bool has_list = false;
  while (const auto line = lines.next()) {
    if (line->starts_with('{') && has_colon) return true;
    if (line->starts_with('#') || line->find(':') == std::string_view::npos) continue;
    const std::string_view key = trimmed(line->substr(0, line->find(':')), " \t\"'");
    // A matrix may have a title such as "costs: crowds".
    if (std::ranges::count(layer_keys, key) == 0 && (key == "image" || std::ranges::count(scene_keys, key) > 0))
      return true;
    has_list = has_list || line->find('[', line->find(':')) != std::string_view::npos;
  }
  return has_list;
}

/// Whether bytes with zeros among them name a key that every scene or every ROS map has, as YAML in UTF-16 does.
[[nodiscard]] inline bool has_required_yaml_key(std::string_view bytes) {
  std::string letters{bytes.substr(0, limits::yaml_bytes)};
  std::erase(letters, '\0');
  return letters.find("bounds") != std::string::npos || letters.find("free_thresh") != std::string::npos;
}

/// Recognises the format of a world's file by its content, and parses it.
class WorldParser {
 public:
  enum class Kind : std::uint8_t { image, moving_ai, ros_map, scene, tpcap, matrix };

  WorldParser(std::string bytes, std::filesystem::path file) : file_{std::move(file)}, content_{std::move(bytes)} {
    if (is_image(content_)) return;
    if (content_.find('\0') == std::string::npos) kind_ = kind_of_text();
    else if (has_required_yaml_key(content_)) kind_ = kind_of_yaml();
    else throw FileError{file_, "is neither UTF-8 text nor " + std::string{image_formats}};
  }

  [[nodiscard]] const std::filesystem::path& file() const { return file_; }
  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] const std::string& content() const { return content_; }

  /// The parsed YAML, if the file is a scene or a ROS map.
  [[nodiscard]] const std::optional<YamlFile>& yaml() const { return yaml_; }

  /// Parses the world. The files that a scene names are not read.
  [[nodiscard]] std::variant<OccupancyGrid, Problem> parse(
      const MapOptions& options, PixelInterpretation::Use use = PixelInterpretation::Use::map) const {
    if (yaml_ && kind_ == Kind::scene) return SceneParser{*yaml_}.parse();
    if (yaml_) return parse_ros_map(*yaml_, options, use);
    if (kind_ == Kind::image)
      return grid_of(parse_image(content_, file_, PixelInterpretation::bare(use)), {}, options.blocking);
    if (kind_ == Kind::moving_ai) return parse_moving_ai_map(content_, file_);
    if (kind_ == Kind::tpcap) return parse_tpcap(content_, file_);
    return parse_matrix(content_, file_);
  }

  /// Parses an image that lies exactly over a map in metres. An image of another size is refused.
  [[nodiscard]] OccupancyGrid parse_over(const OccupancyGrid& map, const BlockingRule& rule,
                                         PixelInterpretation::Use use) const {
    OccupancyImage image = parse_image(content_, file_, PixelInterpretation::bare(use));
    if (std::cmp_not_equal(image.width, map.width()) || std::cmp_not_equal(image.height, map.height()))
      throw FileError{file_, "has " + std::to_string(image.width) + " x " + std::to_string(image.height) +
                                 " pixels, but the map has " + std::to_string(map.width()) + " x " +
                                 std::to_string(map.height()) + "; give it a YAML file with its resolution and origin"};
    image.flip();
    return grid_of(std::move(image), map.frame(), rule);
  }

 private:
  Kind kind_of_text() {
    content_ = plain_text(std::move(content_));
    if (is_netpbm(content_, '3')) return Kind::image;
    LineReader lines{content_, file_};
    std::string_view first = lines.next().value_or("");
    while (first.starts_with('#')) first = lines.next().value_or("");
    constexpr std::size_t max_keyword_letters = 16;  // A row of a matrix can be one very long word.
    const std::string word = lower_case(take_word(first).substr(0, max_keyword_letters));
    const bool is_moving_ai = word == "type" || word == "height" || word == "width";
    if (word == "version" && parse_number(trimmed(first)))
      throw FileError{file_, "is a Moving AI scenario, not a map; 'wend scen' runs it"};
    if (!is_moving_ai && looks_like_yaml(content_)) return kind_of_yaml();

    require_utf8(content_, file_);
    if (is_moving_ai) return Kind::moving_ai;
    return looks_like_tpcap(content_, file_) ? Kind::tpcap : Kind::matrix;
  }

  Kind kind_of_yaml() {
    const YamlValue& root = yaml_.emplace(content_, file_).root();
    const bool is_ros =
        root.find("bounds") == nullptr && (root.find("image") != nullptr || root.find("resolution") != nullptr);
    return is_ros ? Kind::ros_map : Kind::scene;
  }

  std::filesystem::path file_;
  std::string content_;
  std::optional<YamlFile> yaml_;
  Kind kind_ = Kind::image;
};

}  // namespace wend::detail
