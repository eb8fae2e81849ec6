#pragma once

#include <string>
#include <vector>

#include "scene/json_reader.h"

namespace loomwright {

/// The classes that a scene's cables and nets have, in the order that they first come.
std::vector<std::string> readClasses(const JsonValue& scene);
/// The index of the class that a value names. Throws InputError for one that no cable or net has.
int classNamed(const JsonValue& name, const std::vector<std::string>& classes);

}  // namespace loomwright
