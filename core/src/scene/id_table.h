#pragma once

#include <map>
#include <string>

#include "scene/json_reader.h"

namespace loomwright {

/// The ids of one list's entries, which must differ.
class IdTable {
 public:
  /// Reads the id of entry `index` of the list at `listPath`.
  std::string add(const JsonValue& id, const std::string& listPath, int index);
  /// The index of the entry that `id` refers to. `noun` names an entry in the error.
  int indexOf(const JsonValue& id, const std::string& noun) const;
  /// -1 where there is none.
  int find(const std::string& id) const;

 private:
  std::map<std::string, int> indices_;
};

}  // namespace loomwright
