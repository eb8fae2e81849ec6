// Scenes and their meshes, from JavaScript. wasm/src/core-module.ts documents it.

#include "scenes.h"

#include <emscripten/bind.h>

#include "arrays.h"
#include "loomwright/result.h"
#include "reply.h"
#include "threads.h"

namespace loomwright::bindings {
namespace {

std::map<int, SharedMesh>& meshesById() {
  static std::map<int, SharedMesh> meshes;
  return meshes;
}

emscripten::val addMesh(int id, const emscripten::val& vertices, const emscripten::val& triangles) {
  static_assert(sizeof(Vec3) == 3 * sizeof(double));
  return reply([&] {
    Mesh mesh;
    mesh.vertices.resize(lengthOfArray(vertices) / 3);
    mesh.triangles.resize(lengthOfArray(triangles) / 3);
    copyInto(reinterpret_cast<double*>(mesh.vertices.data()), 3 * mesh.vertices.size(), vertices);
    copyInto(reinterpret_cast<std::uint32_t*>(mesh.triangles.data()), 3 * mesh.triangles.size(), triangles);
    meshesById().insert_or_assign(id, std::move(mesh));
  });
}

void forgetMesh(int id) { meshesById().erase(id); }

emscripten::val inspectScene(const emscripten::val& input) {
  return reply([&] {
    std::vector<Diagnostic> warnings;
    const GridLayout grid = gridOf(sceneFrom(input, warnings), threads());
    return bytesOf(toJson(grid, warnings));
  });
}

}  // namespace

SpaceCache& spaces() {
  static SpaceCache cache;
  return cache;
}

Scene sceneFrom(const emscripten::val& input, std::vector<Diagnostic>& warnings) {
  const emscripten::val uses = input["meshes"];
  GivenMeshes meshes;
  for (std::size_t i = 0; i < lengthOfArray(uses); ++i) {
    const auto found = meshesById().find(uses[i]["id"].as<int>());
    // Only a lack of memory keeps a mesh that was sent from being here.
    if (found == meshesById().end()) throw std::bad_alloc();
    meshes.emplace(uses[i]["object"].as<std::size_t>(), found->second);
  }
  Scene scene = parseScene(textFrom(input["text"]), warnings, meshes);
  spaces().shareMeshes(scene);
  return scene;
}

EMSCRIPTEN_BINDINGS(loomwright_scenes) {
  emscripten::function("startThreads", &startThreads);
  emscripten::function("addMesh", &addMesh);
  emscripten::function("forgetMesh", &forgetMesh);
  emscripten::function("inspectScene", &inspectScene);
}

}  // namespace loomwright::bindings
