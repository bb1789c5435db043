#include "numbers.hpp"

#include <charconv>
#include <cmath>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>
#include <wend/core/limits.hpp>
#include <wend/io/detail/number.hpp>

#include "messages.hpp"

namespace cli {
namespace {

wend::Polygon outline_of(const std::string& text) {
  const auto corners = nlohmann::json::parse(text, nullptr, false);
  wend::Polygon outline;
  for (const nlohmann::json& corner : corners) {
    if (corner.is_array() && corner.size() == 2 && corner[0].is_number() && corner[1].is_number())
      outline.vertices.emplace_back(corner[0].get<double>(), corner[1].get<double>());
  }
  if (outline.vertices.size() < 3 || outline.vertices.size() != corners.size())
    throw std::invalid_argument{"--footprint is '" + text + "', but an outline must be [[X, Y], [X, Y], [X, Y], ...]"};
  return outline;
}

}  // namespace

std::optional<double> number_in(const std::string& text) {
  const std::optional<double> value = wend::detail::parse_number(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<std::string> digits_of(const std::string& text) {
  std::uint64_t exact = 0;
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), last, exact);
  if (error == std::errc{} && end == last) return std::to_string(exact);
  const double value = number_in(text).value_or(-1);
  if (value < 0 || value > 0x1p53 || value != std::trunc(value)) return std::nullopt;
  return std::to_string(static_cast<std::uint64_t>(value));
}

std::vector<double> numbers_of(const std::string& flag, const std::string& text, const std::string& form,
                               std::size_t least, std::size_t most) {
  std::vector<double> values;
  bool valid = true;
  std::istringstream fields{text + ','};
  for (std::string field; std::getline(fields >> std::ws, field, ',');) {
    values.push_back(number_in(field.substr(0, field.find_last_not_of(' ') + 1)).value_or(wend::infinity));
    valid = valid && std::abs(values.back()) <= wend::limits::coordinate;
  }
  if (!valid || values.size() < least || values.size() > most)
    throw std::invalid_argument{flag + " is '" + text + "', but must be " + form + ", in numbers up to 1e15"};
  return values;
}

wend::Polygon footprint_of(const std::string& text) {
  if (text.find('[') != std::string::npos) return outline_of(text);
  const std::vector<double> sizes = numbers_of("--footprint", text, "BACK,FRONT,WIDTH or [[X, Y], ...]", 3, 3);
  if (sizes[0] < 0)
    warn(
        "--footprint: BACK is negative, so the body begins ahead of the reference point; a tail behind it is positive");
  if (sizes[1] < 0) warn("--footprint: FRONT is negative, so the body ends behind the reference point");
  return wend::rectangle(sizes[0], sizes[1], sizes[2]);
}

}  // namespace cli
