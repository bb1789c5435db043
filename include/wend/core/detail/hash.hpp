#pragma once

#include <bit>
#include <concepts>
#include <cstdint>

namespace wend::detail {

/// Every bit of the result depends on every bit of `word`: the last step of SplitMix64 (Steele, Lea and Flood, 2014).
[[nodiscard]] constexpr std::uint64_t mixed(std::uint64_t word) {
  word += 0x9e3779b97f4a7c15;
  word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
  word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
  return word ^ (word >> 31);
}

/// A hash of some numbers and of those that went into `hash` before them.
template <std::copyable Numbers>
[[nodiscard]] std::uint64_t mixed(std::uint64_t hash, const Numbers& numbers) {
  for (const double number : numbers) hash = mixed(hash ^ std::bit_cast<std::uint64_t>(number));
  return hash;
}

}  // namespace wend::detail
