#include "scene/id_table.h"

#include "scene/wording.h"

namespace loomwright {

std::string IdTable::add(const JsonValue& id, const std::string& listPath, int index) {
  if (id.text().empty()) id.fail("an id must not be empty.");
  const auto [entry, isNew] = indices_.emplace(id.text(), index);
  if (!isNew) {
    id.fail("the id " + inQuotes(id.text()) + " is repeated: " + listPath + "[" +
            std::to_string(entry->second) + "] has it too. Rename one of them.");
  }
  return id.text();
}

int IdTable::find(const std::string& id) const {
  const auto found = indices_.find(id);
  return found == indices_.end() ? -1 : found->second;
}

int IdTable::indexOf(const JsonValue& id, const std::string& noun) const {
  const auto found = indices_.find(id.text());
  if (found != indices_.end()) return found->second;
  std::vector<std::string_view> known;
  known.reserve(indices_.size());
  for (const auto& entry : indices_) known.emplace_back(entry.first);
  id.fail("unknown id: no " + noun + " is called " + inQuotes(id.text()) + "." +
          didYouMean(id.text(), known));
}

}  // namespace loomwright
