#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "loomwright/vec3.h"

/// Pieces of messages about the user's input.
namespace loomwright {

/// In double quotes, on one line, and cut short where it is long.
std::string inQuotes(std::string_view text);
std::string formatNumber(double value, int digits = 10);
/// With thousands separators.
std::string formatCount(std::size_t count);
std::string formatPoint(Vec3 point);

/// ` Did you mean "radius"?`, or nothing where no candidate is close.
std::string didYouMean(std::string_view typed, const std::vector<std::string_view>& candidates);

}  // namespace loomwright
