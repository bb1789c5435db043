#pragma once

#include "support/test.hpp"

// The slips that people make in a file, for tests that a reader loses nothing to them.

namespace edits {

/// One small edit: an indent, a quote, a second document, a misspelt word, a lost sign, or a cut.
inline std::string edited(std::string text, Random& random) {
  const auto at = static_cast<std::size_t>(random.integer(0, static_cast<int>(text.size()) - 1));
  const std::size_t line = text.rfind('\n', at) + 1;
  const auto next_of = [&](const char* letters) { return std::min(text.find_first_of(letters, at), text.size() - 1); };
  const char* const alphabet = "abcdefghijklmnopqrstuvwxyz_";
  switch (random.integer(0, 7)) {
    case 0: return text.insert(line, random.chance(0.5) ? " " : "  ");
    case 1:
      return text.erase(line,
                        std::min<std::size_t>(text.find_first_not_of(' ', line) - line, random.chance(0.5) ? 1 : 2));
    case 2: return text.insert(at, random.chance(0.5) ? "\"" : "'");
    case 3: return text.insert(line, random.chance(0.5) ? "---\n" : "...\n");
    case 4: return text.replace(next_of(alphabet), 1, 1, alphabet[random.integer(0, 25)]);
    case 5: return text.erase(next_of(alphabet), 1);
    case 6: return text.erase(next_of(":<>/\"[]{},\n"), 1);
    default: return text.substr(0, at);
  }
}

/// After any edit, a file is refused, or it has each of the obstacles whose numbers are all still in its text.
/// `read` gives, for each of them, whether it is there and in its place.
template <typename Read>
void check_nothing_is_lost(const std::string& text, const std::vector<std::vector<std::string>>& numbers,
                           const Read& read) {
  REQUIRE(read(text) == std::vector<bool>(numbers.size(), true));
  int accepted = 0;
  for (unsigned seed = 0; seed < case_count("WEND_EDITS", 2000); ++seed) {
    Random random{seed};
    const std::string changed = edited(text, random);
    CAPTURE(seed, changed);
    std::vector<bool> found;
    try {
      found = read(changed);
    } catch (const FileError&) {
      continue;
    }
    ++accepted;
    for (std::size_t obstacle = 0; obstacle < numbers.size(); ++obstacle) {
      CAPTURE(obstacle);
      const auto is_there = [&](const std::string& number) { return changed.find(number) != std::string::npos; };
      if (std::ranges::all_of(numbers[obstacle], is_there)) REQUIRE(found[obstacle]);
    }
  }
  CHECK(accepted > 20);
}

}  // namespace edits
