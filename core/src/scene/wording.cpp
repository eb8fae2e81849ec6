#include "scene/wording.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <numeric>

namespace loomwright {
namespace {

constexpr std::size_t kLongestQuote = 80;

char lowerCase(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

/// Edits that turn one word into the other. Case is free, and swapping neighbours is one edit.
std::size_t editDistance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> previous(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  const auto same = [&](std::size_t i, std::size_t j) { return lowerCase(a[i - 1]) == lowerCase(b[j - 1]); };
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(previous);
    previous.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) row[j] = std::min(row[j], older[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

std::string inQuotes(std::string_view text) {
  std::size_t end = std::min(text.size(), kLongestQuote);
  // A cut inside a UTF-8 character would make the whole message invalid.
  while (end > 0 && end < text.size() && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) --end;
  std::string quote = "\"";
  for (const char byte : text.substr(0, end)) quote += static_cast<unsigned char>(byte) < ' ' ? '?' : byte;
  return quote + (end < text.size() ? "...\"" : "\"");
}

std::string formatNumber(double value, int digits) {
  std::array<char, 32> text{};
  const int size = std::snprintf(text.data(), text.size(), "%.*g", digits, value);
  return {text.data(), static_cast<std::size_t>(size)};
}

std::string formatCount(std::size_t count) {
  std::string text = std::to_string(count);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  return text;
}

std::string formatPoint(Vec3 point) {
  const std::string x = formatNumber(point.x);
  return "[" + x + ", " + formatNumber(point.y) + ", " + formatNumber(point.z) + "]";
}

std::string didYouMean(std::string_view typed, const std::vector<std::string_view>& candidates) {
  if (typed.size() > kLongestQuote) return "";
  std::size_t fewest = std::clamp<std::size_t>(typed.size() / 3, 1, 3) + 1;
  std::string_view best;
  for (const std::string_view candidate : candidates) {
    if (candidate.size() > typed.size() + fewest) continue;
    const std::size_t edits = editDistance(typed, candidate);
    if (edits < fewest) {
      fewest = edits;
      best = candidate;
    }
  }
  return best.empty() ? "" : " Did you mean " + inQuotes(best) + "?";
}

}  // namespace loomwright
