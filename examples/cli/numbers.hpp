#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>
#include <wend/geometry/polygon.hpp>

// Numbers as flags give them, which is always in decimal.

namespace cli {

/// The whole of `text`, if that is a finite number.
std::optional<double> number_in(const std::string& text);

/// The plain digits of a whole number below 2^64, however it was written.
std::optional<std::string> digits_of(const std::string& text);

/// A flag's numbers, between commas. `form` shows what it should look like.
std::vector<double> numbers_of(const std::string& flag, const std::string& text, const std::string& form,
                               std::size_t least, std::size_t most);

/// The body of `--footprint`: BACK,FRONT,WIDTH, or an outline as Nav2 writes it.
wend::Polygon footprint_of(const std::string& text);

}  // namespace cli
