#include "scene/long_lists.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "support/in_parts.h"

namespace loomwright {
namespace {

constexpr std::size_t kLeastLifted = 32;

/// Reads numbers as JSON writes them, from text that a closing bracket follows.
class NumberScanner {
 public:
  explicit NumberScanner(const char* at) : at_(at) {}

  /// Whether all up to the bracket is numbers and commas.
  bool readAll(std::vector<double>& numbers) {
    bool isSound = true;
    inParts([&] {
      std::array<double, 1024> part;  // NOLINT(*-member-init): written before it is read.
      std::size_t count = 0;
      bool hasMore = true;
      while (hasMore && count < part.size()) {
        skipBlanks();
        isSound = read(part[count++]);
        skipBlanks();
        hasMore = isSound && take(',');
      }
      if (isSound) numbers.insert(numbers.end(), part.begin(), part.begin() + count);
      return hasMore;
    });
    return isSound && *at_ == ']';
  }

 private:
  static constexpr int kMostDigits = 19;
  static constexpr int kMostDecimals = 22;

  bool take(char byte) noexcept { return *at_ == byte && (++at_, true); }
  bool isAtDigit() const noexcept { return *at_ >= '0' && *at_ <= '9'; }
  void skipBlanks() noexcept {
    while (*at_ == ' ' || *at_ == '\n' || *at_ == '\r' || *at_ == '\t') ++at_;
  }

  /// Returns how many there were.
  int takeDigits() noexcept {
    const char* first = at_;
    for (; isAtDigit(); ++at_) {
      digits_ = 10 * digits_ + static_cast<unsigned>(*at_ - '0');
      if (significant_ > 0 || digits_ > 0) ++significant_;
    }
    return static_cast<int>(at_ - first);
  }

  bool read(double& number) noexcept {
    const char* first = at_;
    const bool isNegative = take('-');
    digits_ = 0;
    significant_ = 0;
    if (!take('0') && takeDigits() == 0) return false;
    const bool hasPoint = take('.');
    const int decimals = hasPoint ? takeDigits() : 0;
    if (hasPoint && decimals == 0) return false;
    const bool hasExponent = take('e') || take('E');
    if (hasExponent) {
      if (!take('+')) take('-');
      if (takeDigits() == 0) return false;
    }
    if (hasExponent || significant_ > kMostDigits || decimals > kMostDecimals) {
      number = std::strtod(first, nullptr);
      return std::isfinite(number);
    }
    const double size = rounded(decimals);
    number = isNegative && (hasPoint || size > 0) ? -size : size;
    return true;
  }

  /// The double nearest to the digits over a power of ten. Where both are doubles, one division gives it
  /// (Clinger, 1990). Otherwise a long division does, with its last bit set if anything remains.
  double rounded(int decimals) const noexcept {
    static constexpr auto kPowersOfFive = [] {
      std::array<std::uint64_t, kMostDecimals + 1> powers{1};
      for (int i = 1; i <= kMostDecimals; ++i) powers[i] = 5 * powers[i - 1];
      return powers;
    }();
    if (decimals == 0) return static_cast<double>(digits_);
    const std::uint64_t fives = kPowersOfFive[decimals];
    if (digits_ >> 53U == 0) {
      return static_cast<double>(digits_) /
             (static_cast<double>(fives) * static_cast<double>(1U << static_cast<unsigned>(decimals)));
    }
    const __uint128_t scaled = static_cast<__uint128_t>(digits_) << 64U;
    const __uint128_t quotient = scaled / fives;
    return std::ldexp(static_cast<double>(quotient | (quotient * fives == scaled ? 0U : 1U)), -64 - decimals);
  }

  const char* at_;
  std::uint64_t digits_ = 0;
  int significant_ = 0;
};

}  // namespace

LiftedJson::LiftedJson(std::string_view text) {
  std::size_t copied = 0;
  std::size_t ordinal = 0;
  const std::size_t lastClose = text.rfind(']');
  for (std::size_t i = 0; lastClose != std::string_view::npos && i < lastClose; ++i) {
    if (text[i] == '"') {
      for (++i; i < text.size() && text[i] != '"'; ++i) i += text[i] == '\\' ? 1 : 0;
    } else if (text[i] == '[') {
      ++ordinal;
      std::vector<double> numbers;
      if (!NumberScanner(text.data() + i + 1).readAll(numbers) || numbers.size() < kLeastLifted) continue;
      const std::size_t close = text.find(']', i);
      rest.append(text.substr(copied, i + 1 - copied));
      lists.push_back({ordinal - 1, rest.size(), close - i - 1, std::move(numbers)});
      copied = i = close;
    }
  }
  rest.append(text.substr(copied));
}

std::size_t LiftedJson::bytesOfWhole(std::size_t bytes) const {
  std::size_t whole = bytes;
  for (const List& list : lists) whole += list.position < bytes ? list.bytes : 0;
  return whole;
}

}  // namespace loomwright
