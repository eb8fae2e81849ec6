#include "detail/formboard.h"

#include <doctest/doctest.h>

#include <random>

namespace loomwright::test {
namespace {

bool runsCross(const Formboard::Run& a, const Formboard::Run& b) {
  const auto parts = [](const Formboard::Run& line, const Formboard::Run& other) {
    const Vec3 along = line.ends[1] - line.ends[0];
    return cross(along, other.ends[0] - line.ends[0]).z * cross(along, other.ends[1] - line.ends[0]).z <
           -1e-6;
  };
  return parts(a, b) && parts(b, a);
}

TEST_CASE("a formboard has true lengths and no crossings, and opens each loop at its thinnest bundle") {
  std::mt19937 random(7);
  for (int trial = 0; trial < 20; ++trial) {
    const int count = 4 + 3 * trial;
    std::vector<DetailBundle> bundles;
    const auto add = [&](int from, int to, double diameter) {
      DetailBundle& bundle = bundles.emplace_back();
      bundle.ends = {from, to};
      bundle.diameter = diameter;
      bundle.length = 20.0 * static_cast<double>(1 + random() % 6 * (random() % 8));
    };
    // Two trees, on the even and the odd junctions, and a loop in one of them.
    add(0, 2, 1);
    for (int i = 2; i < count; ++i)
      add(i, i - 2 - 2 * static_cast<int>(random() % std::min(i / 2, 4)), 2 + i % 5);

    const Formboard board = layOutFormboard(std::vector<DetailJunction>(count), bundles, 1);
    int faults = 0;
    for (std::size_t i = 0; i < bundles.size(); ++i) {
      const Formboard::Run& run = board.bundles[i];
      REQUIRE(run.openEnd == (i == 0 ? 1 : -1));
      REQUIRE(length(run.ends[1] - run.ends[0]) == doctest::Approx(bundles[i].length));
      for (const int end : {0, 1}) {
        const Vec3 point = run.ends[end];
        faults += end != run.openEnd && point != board.junctions[bundles[i].ends[end]] ? 1 : 0;
        faults +=
            std::min({point.x, point.y, board.size.x - point.x, board.size.y - point.y}) < -1e-9 ? 1 : 0;
      }
      for (std::size_t j = 0; j < i; ++j) faults += runsCross(run, board.bundles[j]) ? 1 : 0;
    }
    CHECK(faults == 0);
  }
}

TEST_CASE("a formboard lays long branches close to their trunk, so that a builder can reach across it") {
  std::vector<DetailBundle> bundles(5);
  const std::array<std::array<int, 2>, 5> ends{{{0, 1}, {1, 2}, {2, 3}, {1, 4}, {2, 5}}};
  for (std::size_t i = 0; i < bundles.size(); ++i) {
    bundles[i].ends = ends[i];
    bundles[i].diameter = 10 - static_cast<double>(i);
    bundles[i].length = i < 2 ? 300 : 1000;
  }
  CHECK(layOutFormboard(std::vector<DetailJunction>(6), bundles, 1).size.y < 1100);
}

}  // namespace
}  // namespace loomwright::test
