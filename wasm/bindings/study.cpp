// Studies, for JavaScript. wasm/src/core-module.ts documents it.

#include "loomwright/study.h"

#include <emscripten/bind.h>

#include "arrays.h"
#include "reply.h"
#include "scenes.h"
#include "threads.h"

namespace loomwright::bindings {
namespace {

emscripten::val studyScene(const emscripten::val& input, const std::string& topic,
                           const emscripten::val& question) {
  return reply([&] {
    std::vector<Diagnostic> warnings;
    return bytesOf(study(sceneFrom(input, warnings), topic, textFrom(question), threads()));
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(loomwright_study) { emscripten::function("study", &studyScene); }

}  // namespace loomwright::bindings
