#include "scene/long_lists.h"

#include <doctest/doctest.h>

#include <cstdlib>
#include <random>

#include "loomwright/diagnostics.h"
#include "scene/json_tree.h"

namespace loomwright::test {

TEST_CASE("a long list gives the very numbers that the C library reads") {
  std::mt19937_64 random(1);
  std::vector<std::string> numbers{"0",
                                   "-0.0",
                                   "1e5",
                                   "-2.5E-3",
                                   "9007199254740993",
                                   "0.30000000000000004",
                                   "9007199254740992.5",
                                   "0.00000000000000000000001",
                                   "18446744073709551616"};
  for (int i = 0; i < 20'000; ++i) {
    std::string digits = std::to_string(random() >> (random() % 64));
    digits.insert(0, random() % 4 == 0 ? "0." + std::string(random() % 8, '0') : "");
    if (digits.find('.') == std::string::npos && digits.size() > 1) {
      digits.insert(1 + random() % (digits.size() - 1), ".");
    }
    numbers.push_back((i % 2 == 0 ? "-" : "") + digits);
  }
  std::string text = R"(["[1,", [)";
  for (const std::string& number : numbers) text += number + (&number == &numbers.back() ? "]]" : " ,\n");
  const LiftedJson lifted(text);
  CHECK(lifted.rest == R"(["[1,", []])");
  const std::vector<double> read = parseJson(text, "list").children.at(1).numbers;
  REQUIRE(read.size() == numbers.size());
  for (std::size_t i = 0; i < read.size(); ++i) {
    CAPTURE(numbers[i]);
    REQUIRE(read[i] == std::strtod(numbers[i].c_str(), nullptr));
  }
}

TEST_CASE("a fault in or after a long list is named at its own line") {
  std::string list;
  for (int i = 0; i < 100; ++i) list += "1.5,\n";
  for (const char* fault : {"01]", "1.]", "-]", "1e]", "1e999]", "]", "2 3]", "2] x"}) {
    CAPTURE(fault);
    CHECK_THROWS_WITH_AS(parseJson("[[" + list + fault + "]", "list"), doctest::Contains("line 101,"),
                         InputError);
  }
}

}  // namespace loomwright::test
