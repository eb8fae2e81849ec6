// A routing made by hand, and the HRH's moves from there.

#include "solve/paper/hrh.h"
#include "study/json_text.h"
#include "study/topics.h"

namespace loomwright::studies {

std::string scoreRouting(const Subject& subject, const JsonValue& question) {
  question.expectFields({"via"});
  return subject.resultJson({subject.readRouting(question)});
}

std::string traceHrh(const Subject& subject, const JsonValue& question) {
  question.expectFields({"bundleWeight", "via"});
  Hrh hrh(subject.problem(), question.at("bundleWeight").numberIn(0, 1));
  std::vector<Routing> routings{subject.readRouting(question)};
  hrh.start(routings.front());
  std::string tries;
  while (!hrh.isDone()) {
    const Hrh::Try tried = hrh.tryNext();
    if (tried.cable < 0 && tried.bundle.empty()) continue;
    if (tried.improved) routings.push_back(hrh.routing());
    appendItem(tries, objectJson({{"cable", tried.cable < 0 ? "" : numberJson(tried.cable)},
                                  {"bundle", tried.cable < 0 ? subject.pathJson(tried.bundle) : ""},
                                  {"improved", tried.improved ? "true" : "false"},
                                  {"harness", numberJson(hrh.moves())},
                                  {"cost", numberJson(hrh.cost())}}));
  }
  return objectJson({{"result", subject.resultJson(routings)}, {"tries", closed(tries)}});
}

}  // namespace loomwright::studies
