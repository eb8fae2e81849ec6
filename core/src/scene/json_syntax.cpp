#include "scene/json_syntax.h"

#include <algorithm>
#include <array>
#include <utility>

#include "loomwright/diagnostics.h"
#include "loomwright/limits.h"
#include "scene/wording.h"
#include "support/in_parts.h"

namespace loomwright {
namespace {

constexpr std::string_view kBlanks = " \t\r\n";

[[noreturn]] void failAt(std::string_view text, std::size_t offset, const std::string& cause) {
  std::size_t line = 1;
  std::size_t column = 1;
  for (std::size_t i = 0; i < std::min(offset, text.size()); ++i) {
    if (text[i] == '\n' || (text[i] == '\r' && text.substr(i + 1, 1) != "\n")) {
      ++line;
      column = 1;
    } else if ((static_cast<unsigned char>(text[i]) & 0xC0U) != 0x80U) {
      ++column;
    }
  }
  const std::string place = "line " + std::to_string(line) + ", column " + std::to_string(column);
  throw InputError({place + ": " + cause, place});
}

void checkNestingAndCount(std::string_view text, const std::string& subject) {
  std::size_t depth = 0;
  std::size_t commas = 0;
  std::size_t i = 0;
  const auto look = [&](char byte) {
    if (byte == '"') {
      for (++i; i < text.size() && text[i] != '"'; ++i) i += text[i] == '\\' ? 1 : 0;
    } else if (byte == ',') {
      ++commas;
    } else if (byte == '[' || byte == '{') {
      if (++depth > limits::kNesting) {
        failAt(text, i,
               "the nesting of brackets is past the limit of " + formatCount(limits::kNesting) + ".");
      }
    } else if ((byte == ']' || byte == '}') && depth > 0) {
      --depth;
    } else if (byte == '\0') {
      failAt(text, i, "this is not valid JSON: it has a zero byte. Save it as UTF-8 text.");
    }
  };
  inParts([&] {
    const std::string_view part = text.substr(i, 4096);
    // Nearly all parts of a large file lie in a list of numbers.
    std::size_t partCommas = 0;
    unsigned others = 0;
    for (const char byte : part) {
      partCommas += byte == ',' ? 1 : 0;
      others |= static_cast<unsigned char>(byte - ',') > '9' - ',' ? 1U : 0U;
    }
    const std::size_t end = i + part.size();
    if (others == 0) commas += partCommas, i = end;
    for (; i < end; ++i) look(text[i]);
    return i < text.size();
  });
  if (commas >= limits::kJsonValues) {
    throw InputError({"The " + subject + " holds more than the limit of " + formatCount(limits::kJsonValues) +
                      " values. Simplify its meshes."});
  }
}

/// For a character that can start no JSON value.
std::string_view explainStray(std::string_view rest) {
  if (rest.starts_with("/") || rest.starts_with("#")) return "JSON has no comments. Remove this one.";
  if (rest.starts_with("'") || rest.starts_with("\xE2\x80")) return "text needs straight double quotes (\").";
  if (rest.starts_with("NaN") || rest.starts_with("Inf")) return "numbers must be finite.";
  if (rest.starts_with(".") || rest.starts_with("+")) return "a number starts with a digit or a minus sign.";
  if (rest.starts_with("\xC2\xA0")) return "this is a no-break space. Replace it with a plain one.";
  return "expected a number, text in double quotes, true, false, null or a bracket.";
}

std::string_view explain(std::string_view text, std::size_t offset, std::string_view report) {
  // What follows "last read" quotes the file, which must not be mistaken for the parser's words.
  const std::string_view words = report.substr(0, report.find("; last read"));
  const auto says = [&](std::string_view phrase) { return words.find(phrase) != std::string_view::npos; };
  if (says("number overflow")) return "this number is too large.";
  if (offset >= text.size())
    return "it ends too soon. A closing bracket or quote is missing, or it was cut off.";

  const std::size_t before = text.substr(0, offset).find_last_not_of(kBlanks);
  const bool closes = text[offset] == ']' || text[offset] == '}';
  if (closes && before != std::string_view::npos && text[before] == ',') {
    return "remove the comma before this closing bracket.";
  }
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> kCauses{{
      {"UTF-8", "this text is not UTF-8. Save the file as UTF-8."},
      {"control character", "a closing quote is missing, or the text holds a raw tab or line break."},
      {"invalid string", R"(a backslash starts no valid escape. Write \\ for a backslash.)"},
      {"invalid number", "a digit is missing from this number."},
      {"invalid literal", ""},
      {"parsing object key", "expected a field's name in double quotes."},
      {"parsing object separator", "a colon is missing after the field's name."},
      {"parsing object", "a comma or a closing } is missing before this."},
      {"parsing array", "a comma or a closing ] is missing before this."},
  }};
  for (const auto& [phrase, cause] : kCauses) {
    if (says(phrase)) return cause.empty() ? explainStray(text.substr(offset)) : cause;
  }
  return says("expected end of input") ? "more follows the end of the JSON." : "a value is missing here.";
}

}  // namespace

std::string_view screenJson(std::string_view text, const std::string& subject) {
  if (text.size() > limits::kFileBytes) {
    throw InputError({"The " + subject + " is larger than the limit of " +
                      formatCount(limits::kFileBytes >> 20U) + " MiB. Simplify its meshes."});
  }
  if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
    throw InputError({"The " + subject + " is UTF-16 text. Save it as UTF-8."});
  }
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  if (text.find_first_not_of(kBlanks) == std::string_view::npos) {
    throw InputError({"The " + subject + " is empty: expected JSON."});
  }
  checkNestingAndCount(text, subject);
  return text;
}

void failSyntax(std::string_view text, std::size_t bytesRead, std::string_view report) {
  const std::size_t offset = std::max<std::size_t>(bytesRead, 1) - 1;
  failAt(text, offset, "this is not valid JSON: " + std::string(explain(text, offset, report)));
}

}  // namespace loomwright
