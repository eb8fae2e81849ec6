#pragma once

#include <emscripten/val.h>

#include <string>
#include <vector>

/// Typed arrays cross as one copy each, so that JavaScript never holds a view of the heap.
namespace loomwright::bindings {

inline std::size_t lengthOfArray(const emscripten::val& array) { return array["length"].as<std::size_t>(); }

template <class Number>
void copyInto(Number* numbers, std::size_t count, const emscripten::val& array) {
  emscripten::val(emscripten::typed_memory_view(count, numbers)).call<void>("set", array);
}

template <class Number>
emscripten::val copyAs(const char* arrayType, const Number* numbers, std::size_t count) {
  return emscripten::val::global(arrayType).new_(emscripten::typed_memory_view(count, numbers));
}

inline std::string textFrom(const emscripten::val& bytes) {
  std::string text(lengthOfArray(bytes), '\0');
  copyInto(reinterpret_cast<unsigned char*>(text.data()), text.size(), bytes);
  return text;
}

inline emscripten::val bytesOf(std::string_view text) {
  return copyAs("Uint8Array", reinterpret_cast<const unsigned char*>(text.data()), text.size());
}

}  // namespace loomwright::bindings
