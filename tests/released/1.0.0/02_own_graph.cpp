// A graph of your own needs a vertex type and its successors: here, a knight on a chessboard.
#include <concepts>
#include <cstdlib>
#include <iostream>
#include <wend/search/astar.hpp>

struct Chessboard {
  using Vertex = int;  // 8 x rank + file

  static void successors(int from, const std::invocable<int, double> auto& visit) {
    for (int to = 0; to < 64; ++to) {
      if (std::abs(to / 8 - from / 8) * std::abs(to % 8 - from % 8) == 2) visit(to, 1);
    }
  }
};

int main() {
  const auto ranks_to_go = [](int square) { return (7 - square / 8) / 2.0; };  // NOLINT(bugprone-integer-division)
  const auto result = wend::astar(Chessboard{}, 0, 63, ranks_to_go);
  for (const int square : result.path) std::cout << static_cast<char>('a' + square % 8) << 1 + square / 8 << ' ';
  std::cout << "in " << result.cost << " moves\n";
  return result ? 0 : 1;
}
