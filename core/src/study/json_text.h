#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include "scene/wording.h"

/// Answers hold only numbers, lists and fixed keys, so they are joined from text. That compiles far sooner
/// than a JSON library.
namespace loomwright::studies {

inline std::string numberJson(double value) { return formatNumber(value, 15); }

template <class Items, class Write>
std::string listJson(const Items& items, Write write) {
  std::string text = "[";
  for (const auto& item : items) {
    if (text.size() > 1) text += ',';
    text += write(item);
  }
  return text + ']';
}

/// A field whose value is empty is left out.
inline std::string objectJson(std::initializer_list<std::pair<std::string_view, std::string>> fields) {
  std::string text = "{";
  for (const auto& [key, value] : fields) {
    if (!value.empty()) text.append(text.size() > 1 ? ",\"" : "\"").append(key).append("\":").append(value);
  }
  return text + '}';
}

/// Appends to a list that `closed` ends.
inline void appendItem(std::string& items, const std::string& item) {
  items.append(items.empty() ? "" : ",").append(item);
}

inline std::string closed(const std::string& items) { return '[' + items + ']'; }

}  // namespace loomwright::studies
