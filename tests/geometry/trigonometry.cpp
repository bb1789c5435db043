#include "support/test.hpp"

TEST_CASE("the quick sine and arc tangent agree with the C library") {
  Random random{1};
  double worst = 0;
  for (int trial = 0; trial < 200'000; ++trial) {
    const double angle = trial < 64 ? (trial - 32) * pi / 8 : random.uniform(-120, 120);
    const Point exact{std::cos(angle), std::sin(angle)};
    const Point scaled = exact * std::pow(10, random.integer(-20, 20));
    worst = std::max({worst, (detail::direction(angle) - exact).norm(),
                      std::abs(detail::angle_of(scaled) - std::atan2(scaled.y(), scaled.x()))});
  }
  CHECK(worst < 1e-15);
  CHECK(detail::angle_of(0, 0) == 0);
}
