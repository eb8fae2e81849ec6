#include <doctest/doctest.h>

#include <array>
#include <cstdlib>
#include <random>

#include "fuzz/readers.h"

namespace loomwright::fuzz {
namespace {

constexpr std::array kNumbers{
    "0",    "-0",    "1",     "2",     "-1",         "7",          "0.5",
    "1e-9", "1e-12", "1e9",   "-1e12", "1e-320",     "1e308",      "1e999",
    "nan",  "null",  "\"3\"", "[]",    "2147483647", "4294967296", "18446744073709551616"};
constexpr std::array kPieces{"",  "[",  "]",       "{",    "}",    "\"", ",",
                             ":", "\\", "\\ud800", "\xFF", "\xC3", "\n", "\r"};

unsigned settingOr(const char* name, unsigned usual) {
  const char* value = std::getenv(name);
  return value == nullptr ? usual : std::stoul(value);
}

/// Mostly it changes numbers, since that gets past the syntax.
void damage(std::string& text, std::mt19937& random) {
  const std::size_t at = random() % (text.size() + 1);
  const std::size_t number = text.find_first_of("0123456789", at);
  const unsigned kind = random() % 8;
  if (kind < 5 && number != std::string::npos) {
    const std::size_t end = text.find_first_not_of("0123456789.", number);
    text.replace(number, end - number, kNumbers[random() % kNumbers.size()]);
  } else if (kind < 7) {
    const std::size_t removed = random() % 3;
    text.replace(at, removed, kPieces[random() % kPieces.size()]);
  } else {
    const std::size_t length = random() % 40;
    const std::string copied = text.substr(at, length);
    text.insert(random() % (text.size() + 1), copied);
  }
}

}  // namespace

TEST_CASE("fuzz: damaged input is used or refused, and nothing else") {
  const unsigned rounds = settingOr("LOOMWRIGHT_FUZZ_ROUNDS", 100);
  std::mt19937 random(settingOr("LOOMWRIGHT_FUZZ_SEED", 1));
  for (const Reader& reader : readers()) {
    INFO(std::string(reader.name));
    REQUIRE_NOTHROW(reader.use(reader.sample));
    unsigned refused = 0;
    for (unsigned round = 0; round < rounds; ++round) {
      std::string text = reader.sample;
      for (unsigned edit = 0; edit <= round % 3; ++edit) damage(text, random);
      INFO(text);
      try {
        reader.use(text);
      } catch (const InputError& error) {
        REQUIRE(!error.diagnostic().message.empty());
        REQUIRE(nlohmann::json::accept(toJson(GridLayout{}, {error.diagnostic()})));
        ++refused;
      } catch (const std::exception& defect) {
        FAIL_CHECK(std::string(defect.what()));
      }
    }
    CHECK(refused > 0);
    CHECK(refused < rounds);
  }
}

TEST_CASE("sizes that are out of all proportion are refused before finishing runs out of memory") {
  const auto refusalWith = [](std::string_view old, std::string_view replacement) -> std::string {
    std::string text(kScene);
    const Scene scene = readScene(text.replace(text.find(old), old.size(), replacement));
    try {
      detail(scene, parseRoutes(kRoutes, *prepareForDetail(scene)), {}, threads());
    } catch (const InputError& error) {
      return error.what();
    }
    return "finished";
  };
  CHECK(refusalWith(R"(Factor": 6)", R"(Factor": 1e9)").find("times the scene's size") != std::string::npos);
  CHECK(refusalWith("[0, 0, 0]", "[0, -1e12, 0]").find("limit of 1,000,000") != std::string::npos);
}

}  // namespace loomwright::fuzz
