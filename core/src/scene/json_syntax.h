#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace loomwright {

/// Refuses text that is empty, not UTF-8 or past a limit, without allocating. Drops a byte order mark.
std::string_view screenJson(std::string_view text, const std::string& subject);

/// Throws an InputError in plain words for nlohmann_json's `report`, made after it read `bytesRead` bytes.
[[noreturn]] void failSyntax(std::string_view text, std::size_t bytesRead, std::string_view report);

}  // namespace loomwright
