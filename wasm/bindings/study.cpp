// Studies, for JavaScript. wasm/src/core-module.ts documents it.

#include "loomwright/study.h"

#include <emscripten/bind.h>

#include "reply.h"
#include "threads.h"

namespace loomwright::bindings {
namespace {

std::string studyScene(const std::string& scene, const std::string& topic, const std::string& question) {
  return reply([&] {
    std::vector<Diagnostic> warnings;
    return study(parseScene(scene, warnings), topic, question, threads());
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(loomwright_study) { emscripten::function("study", &studyScene); }

}  // namespace loomwright::bindings
