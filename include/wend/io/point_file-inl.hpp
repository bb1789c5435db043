#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "wend/io/detail/mesh/ply.hpp"
#include "wend/io/point_file.hpp"

namespace wend {
namespace detail {

/// Where a table keeps the values that are wanted, and how many it has in a row.
struct Columns {
  std::vector<std::size_t> wanted;
  std::size_t count;
};

/// Headings that have exactly these names may stand in any order, and among others such as a point's colour. Without
/// them the table must have only these columns, in this order.
[[nodiscard]] inline Columns find_columns(const NumberRows::Title& title, const std::vector<std::string>& names,
                                          const std::filesystem::path& file) {
  const std::vector<std::string>& headings = title.words;
  const bool is_named =
      std::ranges::all_of(names, [&](const std::string& name) { return std::ranges::count(headings, name) == 1; });
  Columns columns{{}, is_named ? headings.size() : names.size()};
  std::string axes;
  for (const std::string& name : names) {
    columns.wanted.push_back(is_named ? static_cast<std::size_t>(std::ranges::find(headings, name) - headings.begin())
                                      : axes.size());
    axes += name.back();
  }
  // Other headings that name the axes in another order, such as orientation.w first, would be misread.
  std::string named;
  for (const std::string& heading : headings) {
    if (axes.find(heading.back()) != std::string::npos) named += heading.back();
  }
  if (!is_named && named.size() == axes.size() && named != axes)
    throw FileError{file, title.line,
                    "the columns must be " + in_a_list(names) + ", in that order or with those headings"};
  return columns;
}

/// Gives the named values of each row of a table to `take`.
template <int N, std::invocable<const Vector<N>&, const LineReader&> Take>
void parse_table(std::string_view text, const std::filesystem::path& file, const std::vector<std::string>& names,
                 NumberRows::Values allowed, const Take& take) {
  NumberRows rows{text, file};
  const Columns columns = find_columns(rows.last_title(), names, file);
  std::vector<double> values;
  for (std::size_t count = 1; rows.next([&](double value) { values.push_back(value); }, allowed) > 0;
       ++count, values.clear()) {
    if (values.size() != columns.count)
      rows.lines().fail("row has " + std::to_string(values.size()) + " values, but must have " +
                        (columns.count > N ? "one for each heading" : in_a_list(names)));
    if (count > limits::cloud_points) rows.lines().fail("has more than the limit of 20,000,000 rows");
    Vector<N> row;
    for (int axis = 0; axis < N; ++axis) row[axis] = values[columns.wanted[static_cast<std::size_t>(axis)]];
    take(row, rows.lines());
  }
}

WEND_INLINE std::vector<Vector<3>> parse_points(std::string bytes, const std::filesystem::path& file) {
  std::vector<Vector<3>> points;
  if (bytes.starts_with("ply")) points = PlyReader{bytes, file}.read();
  else
    parse_table<3>(utf8_text(std::move(bytes), file), file, {"x", "y", "z"}, NumberRows::Values::any,
                   [&](const Vector<3>& point, const LineReader&) { points.push_back(point); });
  if (points.empty()) throw FileError{file, "holds no points"};
  return points;
}

WEND_INLINE std::vector<Pose3> parse_poses(std::string bytes, const std::filesystem::path& file) {
  constexpr double norm_tolerance = 0.05;  // People type only a digit or two.
  std::vector<Pose3> poses;
  parse_table<7>(utf8_text(std::move(bytes), file), file, {"x", "y", "z", "qx", "qy", "qz", "qw"},
                 NumberRows::Values::finite, [&](const Vector<7>& row, const LineReader& lines) {
                   const Eigen::Quaterniond orientation{row[6], row[3], row[4], row[5]};
                   if (std::abs(orientation.norm() - 1) > norm_tolerance)
                     lines.fail("the quaternion's length is " + to_text(orientation.norm(), 3) + ", but must be 1");
                   poses.push_back({row.head<3>(), orientation.normalized()});
                 });
  if (poses.empty()) throw FileError{file, "holds no poses"};
  return poses;
}

}  // namespace detail

WEND_INLINE std::vector<Vector<3>> read_points(const std::filesystem::path& file) {
  return detail::parse_points(detail::read_file(file, limits::mesh_bytes), file);
}

WEND_INLINE std::vector<Pose3> read_poses(const std::filesystem::path& file) {
  return detail::parse_poses(detail::read_file(file, limits::mesh_bytes), file);
}

}  // namespace wend
