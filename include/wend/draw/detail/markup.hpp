#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/core/state.hpp"
#include "wend/draw/style.hpp"

// The XML text of SVG elements.

namespace wend::detail {

/// Okabe and Ito's colours, which colour-blind readers can tell apart. Their vermilion is kept for reversing.
inline constexpr std::array<std::string_view, 5> palette{"#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};

/// How many bytes the UTF-8 character at the start of `text` has; 0 if it is malformed, or not allowed in XML.
[[nodiscard]] inline std::size_t xml_character_size(std::string_view text) {
  const auto byte = [&](std::size_t at) -> unsigned {
    return at < text.size() ? static_cast<unsigned char>(text[at]) : 0;
  };
  if (byte(0) < 0x80) return byte(0) >= 0x20 ? 1 : 0;
  const std::size_t size = 2 + std::size_t{byte(0) >= 0xe0} + std::size_t{byte(0) >= 0xf0};
  unsigned code = byte(0) & (0x7fU >> size);
  for (std::size_t at = 1; at < size; ++at) {
    if (byte(at) >> 6 != 2) return 0;
    code = code << 6 | (byte(at) & 0x3f);
  }
  const unsigned shortest_form = std::array{0x80U, 0x800U, 0x10000U}[size - 2];
  const bool is_utf8 = byte(0) >= 0xc2 && byte(0) <= 0xf4 && code >= shortest_form && code <= 0x10ffff;
  const bool is_surrogate = code >= 0xd800 && code <= 0xdfff;
  return is_utf8 && !is_surrogate && code != 0xfffe && code != 0xffff ? size : 0;
}

/// Any bytes as XML text. Those that XML does not allow become question marks.
[[nodiscard]] inline std::string escaped(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t size = xml_character_size(text);
    if (size == 0) result += '?';
    else if (text[0] == '<') result += "&lt;";
    else if (text[0] == '>') result += "&gt;";
    else if (text[0] == '&') result += "&amp;";
    else if (text[0] == '"') result += "&quot;";
    else result += text.substr(0, size);
    text.remove_prefix(max_of<std::size_t>(size, 1));
  }
  return result;
}

/// A number to a hundredth, which is plenty for pixels and seconds, and within the range that viewers can draw.
[[nodiscard]] inline std::string svg_number(double value) {
  return to_text(std::round(std::clamp(value, -1e7, 1e7) * 100) / 100);
}
[[nodiscard]] inline std::string svg_number(const Point& point) {
  return svg_number(point.x()) + ' ' + svg_number(point.y());
}

/// An element's attributes, as XML text with the values escaped.
class XmlAttributes {
 public:
  XmlAttributes(std::initializer_list<std::pair<std::string_view, std::string_view>> attributes = {}) {
    for (const auto& [name, value] : attributes)
      text_.append(" ").append(name).append("=\"").append(escaped(value)).append("\"");
  }

  [[nodiscard]] XmlAttributes with(XmlAttributes more) const {
    more.text_.insert(0, text_);
    return more;
  }

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_;
};

/// `content` is markup already.
[[nodiscard]] inline std::string element(std::string_view name, const XmlAttributes& attributes,
                                         std::string_view content = {}) {
  std::string markup = "<";
  markup.append(name).append(attributes.text());
  if (content.empty()) markup.append("/>\n");
  else markup.append(">").append(content).append("</").append(name).append(">\n");
  return markup;
}

[[nodiscard]] inline std::string text_at(const Point& place, std::string_view text,
                                         const XmlAttributes& attributes = {}) {
  return element("text", attributes.with({{"x", svg_number(place.x())}, {"y", svg_number(place.y())}}), escaped(text));
}

[[nodiscard]] inline std::string stroked(const std::string& data, const Style& style) {
  const XmlAttributes line{
      {"d", data}, {"fill", "none"}, {"stroke", style.color}, {"stroke-width", svg_number(style.width)}};
  if (!style.dashed) return element("path", line);
  return element("path",
                 line.with({{"stroke-dasharray", svg_number(Point{2 * style.width + 2, 2 * style.width + 1})}}));
}

/// Path data through points in pixels, leaving out those too close to the last to show.
[[nodiscard]] inline std::string polyline(const std::vector<Point>& pixels) {
  constexpr double least_step = 0.5;  // In pixels.
  if (pixels.empty()) return "";
  std::string data = 'M' + svg_number(pixels.front());
  Point last = pixels.front();
  for (std::size_t index = 1; index + 1 < pixels.size(); ++index) {
    if ((pixels[index] - last).norm() < least_step) continue;
    last = pixels[index];
    data += 'L' + svg_number(last);
  }
  return data + "L" + svg_number(pixels.back());
}

/// A legend: labels, each beside a sample of its line, in as many rows as they need.
class Legend {
 public:
  /// Lists the style's label if it is new, and returns the style with its colour filled in.
  Style add(Style style) {
    const auto same =
        std::find_if(entries_.begin(), entries_.end(), [&](const Style& entry) { return entry.label == style.label; });
    if (style.color.empty())
      style.color = same != entries_.end() ? same->color : std::string{palette[colors_used_++ % palette.size()]};
    if (!style.label.empty() && same == entries_.end()) entries_.push_back(style);
    return style;
  }

  /// Lays the legend out between two sides, and moves `top` down past it. All lengths are in pixels.
  [[nodiscard]] std::string markup(double left, double right, double& top) const {
    constexpr double sample_width = 46;
    constexpr double letter_width = 7;
    constexpr double row_height = 20;
    std::string result;
    double x = left;
    for (Style entry : entries_) {
      const double width = sample_width + letter_width * static_cast<double>(entry.label.size());
      if (x > left && x + width > right) {
        x = left;
        top += row_height;
      }
      entry.width = std::clamp(entry.width, 1.5, 10.0);
      result += stroked(polyline({{x + 4, top + 10}, {x + 20, top + 10}}), entry) +
                text_at({x + 30, top + 14.5}, entry.label);
      x += width;
    }
    top += entries_.empty() ? 0 : row_height + 4;
    return result;
  }

 private:
  std::vector<Style> entries_;
  std::size_t colors_used_ = 0;
};

inline constexpr double bottom_margin = 4;  ///< In pixels, below a legend.

/// A whole SVG document on a white ground.
[[nodiscard]] inline std::string document(const Point& size, const std::string& title, const std::string& content) {
  const std::string heading =
      title.empty() ? ""
                    : element("title", {}, escaped(title)) +
                          text_at({size.x() / 2, 22}, title, {{"text-anchor", "middle"}, {"font-size", "15"}});
  return element(
      "svg",
      {{"xmlns", "http://www.w3.org/2000/svg"},
       {"width", svg_number(size.x())},
       {"height", svg_number(size.y())},
       {"viewBox", "0 0 " + svg_number(size)},
       {"font-family", "Helvetica, Arial, sans-serif"},
       {"font-size", "13"},
       {"stroke-linejoin", "round"},
       {"stroke-linecap", "round"}},
      '\n' + element("rect", {{"width", "100%"}, {"height", "100%"}, {"fill", "white"}}) + heading + content);
}

}  // namespace wend::detail
