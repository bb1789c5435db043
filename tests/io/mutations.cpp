#include "fuzz/targets.hpp"
#include "support/test.hpp"

TEST_CASE("damaged files are read or refused and nothing else") {
  const std::vector<std::string> words{"-",   "9999999999", "nan", "1e999",    "\n",
                                       "\r",  " ",          ",",   "[",        "]",
                                       "&a ", "*a",         "#",   "\xff\xfe", std::string(1, '\0')};
  for (const fuzz::Target& target : fuzz::targets()) {
    REQUIRE(fuzz::accepts(target, target.sample));
    int refused = 0;
    for (unsigned seed = 0; seed < 2000; ++seed) {
      CAPTURE(target.name, seed);
      Random random{seed};
      const auto below = [&](std::size_t size) {
        return static_cast<std::size_t>(random.uniform() * static_cast<double>(size));
      };
      std::string bytes = target.sample;
      for (int change = random.integer(1, 3); change > 0; --change) {
        const std::size_t at = below(bytes.size());
        if (random.chance(0.1)) bytes.resize(at);
        else
          bytes.replace(
              at, below(3),
              random.chance(0.5) ? words[below(words.size())] : std::string(1, static_cast<char>(below(256))));
      }
      refused += fuzz::accepts(target, bytes) ? 0 : 1;
    }
    CHECK(refused > 500);
  }
}
