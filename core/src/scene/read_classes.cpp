#include "scene/read_classes.h"

#include <algorithm>

#include "loomwright/limits.h"
#include "scene/wording.h"

namespace loomwright {

std::vector<std::string> readClasses(const JsonValue& scene) {
  std::vector<std::string> classes;
  for (const auto& [key, limit] : {std::pair{"cables", limits::kCables}, {"nets", limits::kNets}}) {
    const auto list = scene.find(key);
    if (!list) continue;
    for (const JsonValue& entry : list->items(limit, key)) {
      const auto name = entry.find("class");
      if (!name || std::find(classes.begin(), classes.end(), name->text()) != classes.end()) continue;
      if (name->text().empty()) name->fail("a class needs a name. Leave it out for a cable that has none.");
      if (classes.size() == limits::kClasses)
        name->fail(inQuotes(name->text()) + " is a class more than the limit of " +
                   formatCount(limits::kClasses) + ".");
      classes.push_back(name->text());
    }
  }
  return classes;
}

int classNamed(const JsonValue& name, const std::vector<std::string>& classes) {
  const auto found = std::find(classes.begin(), classes.end(), name.text());
  if (found == classes.end()) {
    name.fail("unknown class: no cable or net has the class " + inQuotes(name.text()) + "." +
              didYouMean(name.text(), {classes.begin(), classes.end()}));
  }
  return static_cast<int>(found - classes.begin());
}

}  // namespace loomwright
