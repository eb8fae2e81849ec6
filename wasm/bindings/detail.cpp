// Finishing, for JavaScript. wasm/src/core-module.ts documents it.

#include "loomwright/detail.h"

#include <emscripten/bind.h>

#include "reply.h"
#include "threads.h"

namespace loomwright::bindings {
namespace {

/// Ranking finishes many candidates of one scene, so the last scene is kept ready, unless it is huge.
std::shared_ptr<DetailScene> preparedScene(const std::string& text) {
  constexpr std::size_t kLargestKept = std::size_t{32} << 20U;
  static std::string keptText;
  static std::shared_ptr<DetailScene> kept;
  if (kept && text == keptText) return kept;
  kept.reset();
  std::vector<Diagnostic> warnings;
  std::shared_ptr<DetailScene> scene = prepareForDetail(parseScene(text, warnings));
  if (text.size() > kLargestKept) return scene;
  keptText = text;
  return kept = scene;
}

class DetailerHandle {
 public:
  std::string start(const std::string& scene, const std::string& routes, bool equilibrium) {
    return reply([&] {
      scene_ = preparedScene(scene);
      detailer_.emplace(scene_, parseRoutes(routes, *scene_), DetailOptions{equilibrium}, threads());
      return "null";
    });
  }

  std::string advance() {
    return reply([&] { return detailer_.value().advance() ? "true" : "false"; });
  }

  std::string result() {
    return reply([&] { return toJson(detailer_.value().result(), *scene_); });
  }

 private:
  std::shared_ptr<DetailScene> scene_;
  std::optional<Detailer> detailer_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(loomwright_detail) {
  emscripten::class_<DetailerHandle>("Detailer")
      .constructor<>()
      .function("start", &DetailerHandle::start)
      .function("advance", &DetailerHandle::advance)
      .function("result", &DetailerHandle::result);
}

}  // namespace loomwright::bindings
