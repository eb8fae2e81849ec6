#include "loomwright/study.h"

#include "study/json_text.h"
#include "study/topics.h"

namespace loomwright {

std::string study(const Scene& scene, std::string_view topic, std::string_view question,
                  ThreadPool& threads) {
  using namespace studies;
  constexpr std::array kTopics{std::pair{"graph", &describeGraph}, std::pair{"search", &traceSearch},
                               std::pair{"score", &scoreRouting},  std::pair{"hrh", &traceHrh},
                               std::pair{"shrh", &traceShrh},      std::pair{"front", &listFront}};
  for (const auto& [name, answer] : kTopics) {
    if (topic != name) continue;
    std::vector<Diagnostic> warnings;
    JsonDocument document(question, "question", warnings);
    std::string text = answer(Subject(scene, threads), document.root());
    // An answer has no place for warnings, and a misspelt field would silently give another one.
    if (!warnings.empty()) {
      const std::string& place = warnings.front().place;
      throw InputError({place + ": a study of " + inQuotes(topic) + " has no such field.", place});
    }
    return text;
  }
  throw InputError({"There is no study of " + inQuotes(topic) + "."});
}

}  // namespace loomwright
