#pragma once

#include <new>
#include <string>

#include "loomwright/result.h"

namespace loomwright::bindings {

inline std::string errorReply(const char* kind, const Diagnostic& diagnostic) {
  return R"({"error":{"kind":")" + std::string(kind) + "\"," + toJson(diagnostic).substr(1) + "}";
}

/// Wraps the JSON that `call` returns, or what it throws: a C++ exception would reach JavaScript as a bare
/// pointer.
template <class Call>
std::string reply(Call call) {
  try {
    return R"({"value":)" + std::string(call()) + "}";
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
