#pragma once

#include <emscripten/val.h>

#include <new>
#include <type_traits>

#include "loomwright/diagnostics.h"

namespace loomwright::bindings {

inline emscripten::val pointFrom(Vec3 point) {
  emscripten::val list = emscripten::val::array();
  for (int axis = 0; axis < 3; ++axis) list.set(axis, point[axis]);
  return list;
}

inline emscripten::val objectFrom(const CutOff& cutOff) {
  emscripten::val space = emscripten::val::array();
  for (const Vec3 point : cutOff.space) space.call<void>("push", pointFrom(point));
  emscripten::val object = emscripten::val::object();
  object.set("connector", cutOff.connector);
  object.set("space", space);
  if (!cutOff.wall) return object;
  emscripten::val wall = emscripten::val::object();
  wall.set("position", pointFrom(cutOff.wall->position));
  wall.set("through", pointFrom(cutOff.wall->through));
  wall.set("thickness", cutOff.wall->thickness);
  object.set("wall", wall);
  return object;
}

inline emscripten::val errorReply(const char* kind, const Diagnostic& diagnostic) {
  emscripten::val error = emscripten::val::object();
  error.set("kind", kind);
  error.set("message", diagnostic.message);
  if (!diagnostic.place.empty()) error.set("place", diagnostic.place);
  if (diagnostic.position) error.set("position", pointFrom(*diagnostic.position));
  if (diagnostic.cutOff) error.set("cutOff", objectFrom(*diagnostic.cutOff));
  emscripten::val answer = emscripten::val::object();
  answer.set("error", error);
  return answer;
}

/// Wraps what `call` returns or throws: a C++ exception would reach JavaScript as a bare pointer.
template <class Call>
emscripten::val reply(Call call) {
  try {
    emscripten::val answer = emscripten::val::object();
    if constexpr (std::is_void_v<decltype(call())>) {
      call();
    } else {
      answer.set("value", call());
    }
    return answer;
  } catch (const InputError& error) {
    return errorReply("input", error.diagnostic());
  } catch (const std::bad_alloc&) {
    return errorReply("memory",
                      {"There is not enough memory for this scene. Try a coarser grid or fewer weights."});
  } catch (const std::exception& error) {
    return errorReply("internal", {error.what()});
  }
}

}  // namespace loomwright::bindings
