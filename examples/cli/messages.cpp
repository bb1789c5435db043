#include "messages.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <iostream>
#include <string_view>
#include <utility>

namespace cli {
namespace {

constexpr auto flags_of_options = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"blocked_from", "--blocked-from"},
    {"costs", "--costs"},
    {"epsilon", "--epsilon"},
    {"gear_change_penalty", "--gear-change-cost"},
    {"iterations", "--iterations"},
    {"margin", "--margin"},
    {"planner", "--planner"},
    {"resolution", "--resolution"},
    {"reverse_factor", "--reverse-cost"},
    {"seconds", "--time"},
    {"the goal's heading", "the heading in --goal"},
    {"turning_radius", "--turning-radius"},
    {"unknown_is_free", "--unknown-free"},
    {"vehicle", "--vehicle"},
});

}  // namespace

std::string printable(std::string text) {
  std::ranges::replace_if(text, [](unsigned char letter) { return std::iscntrl(letter) != 0 && letter != '\n'; }, '?');
  return text;
}

void complain(const std::string& text) { std::cerr << "wend: " << printable(text) << '\n'; }

void warn(const std::string& text) { complain("warning: " + text); }

std::string with_flags(std::string message) {
  const auto is_in_word = [&](std::size_t at) {
    return at < message.size() && (std::isalnum(static_cast<unsigned char>(message[at])) != 0 || message[at] == '_');
  };
  for (const auto& [option, flag] : flags_of_options) {
    const std::size_t at = message.find(option);
    if (at == std::string::npos || (at > 0 && is_in_word(at - 1)) || is_in_word(at + option.size())) continue;
    message.replace(at, option.size(), flag);
  }
  return message;
}

}  // namespace cli
