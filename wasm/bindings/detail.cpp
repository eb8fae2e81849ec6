// Finishing, for JavaScript. wasm/src/core-module.ts documents it.

#include "loomwright/detail.h"

#include <emscripten/bind.h>

#include "arrays.h"
#include "loomwright/options.h"
#include "reply.h"
#include "scenes.h"
#include "threads.h"

namespace loomwright::bindings {
namespace {

class DetailerHandle {
 public:
  emscripten::val start(const emscripten::val& input, const emscripten::val& routes, const std::string& grid,
                        bool equilibrium) {
    return reply([&] {
      std::vector<Diagnostic> warnings;
      scene_ = prepareForDetail(sceneFrom(input, warnings),
                                grid.empty() ? std::nullopt : std::optional(parseGrid(grid)), &spaces());
      detailer_.emplace(scene_, parseRoutes(textFrom(routes), *scene_), DetailOptions{equilibrium},
                        threads());
    });
  }

  emscripten::val advance() {
    return reply([&] { return detailer_.value().advance(); });
  }

  double progress() { return detailer_.value().progress(); }

  emscripten::val result() {
    return reply([&] { return bytesOf(toJson(detailer_.value().result(), *scene_)); });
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
      .function("progress", &DetailerHandle::progress)
      .function("result", &DetailerHandle::result);
}

}  // namespace loomwright::bindings
