#include "output.hpp"

#include <algorithm>
#include <filesystem>
#include <iomanip>
#include <string_view>

#include "messages.hpp"

namespace cli {
namespace {

/// Names come from files, and need not be UTF-8.
std::string dumped(const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); }

}  // namespace

void write_numbers(std::span<const double> numbers) {
  std::string row = "[";
  for (const double number : numbers) row += (row.size() > 1 ? "," : "") + Json(number).dump();
  std::cout << row << ']';
}

void print(const Arguments& arguments, const Report& report) {
  if (arguments.json) {
    const std::string values = dumped(report.values);
    std::cout << std::string_view{values}.substr(0, values.size() - 1);
    for (const auto& [key, write] : report.lists) {
      std::cout << ",\"" << key << "\":[";
      write();
      std::cout << ']';
    }
    std::cout << "}\n";
    return;
  }
  std::size_t width = 16;  // Of the column of keys, at least.
  for (const auto& item : report.values.items()) width = std::max(width, item.key().size() + 2);
  for (const auto& [key, value] : report.values.items()) {
    if (value.is_null()) continue;
    std::cout << std::left << std::setw(static_cast<int>(width)) << key;
    if (value.is_number_float()) std::cout << std::fixed << std::setprecision(6) << value.get<double>() << '\n';
    else std::cout << (value.is_string() ? printable(value.get<std::string>()) : dumped(value)) << '\n';
  }
}

Json median(std::vector<double> values) {
  if (values.empty()) return nullptr;
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

wend::SvgOptions svg_options(const Arguments& arguments, const std::string& what) {
  const std::string name = std::filesystem::path{arguments.world}.filename().string();
  return {.title = name.empty() ? what : name + ": " + what, .animate = arguments.animate};
}

}  // namespace cli
