#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace loomwright {

/// Parsed JSON. Lists of numbers are packed, which halves the memory that a large mesh takes.
struct JsonNode {
  enum class Kind : std::uint8_t { kNull, kBoolean, kNumber, kText, kList, kObject };

  Kind kind = Kind::kNull;
  double number = 0;  ///< 0 or 1 for a boolean.
  std::string key{};  ///< Where the parent is an object.
  std::string text{};
  std::vector<double> numbers{};     ///< A list that holds nothing but numbers.
  std::vector<JsonNode> children{};  ///< Any other list, or an object's fields in the file's order.
};

/// Parses UTF-8 JSON within the limits. `subject` names it in messages, as in "scene". Throws InputError.
JsonNode parseJson(std::string_view text, const std::string& subject);

/// The path of a field of the object at `parent`, which is empty for the root.
std::string fieldPath(const std::string& parent, std::string_view key);

}  // namespace loomwright
