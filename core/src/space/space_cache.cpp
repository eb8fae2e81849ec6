#include "loomwright/space_cache.h"

#include <set>

#include "space/space.h"

namespace loomwright {
namespace {

/// Enough for a session, an edit of it, and a step back.
constexpr std::size_t kMostSpaces = 3;
/// For all but the last used, whatever its size.
constexpr std::size_t kSpareBytes = std::size_t{64} << 20U;
constexpr std::size_t kBytesPerTriangle = 64;

template <class Objects, class Visit>
void forEachMesh(Objects& objects, Visit visit) {
  for (auto& object : objects) {
    if (auto* mesh = std::get_if<SharedMesh>(&object.shape)) visit(*mesh);
  }
}

}  // namespace

void SpaceCache::shareMeshes(Scene& scene) const {
  std::set<const Mesh*> kept;
  std::multimap<std::size_t, const SharedMesh*> bySize;
  for (const std::shared_ptr<Space>& space : spaces_) {
    forEachMesh(space->objects(), [&](const SharedMesh& mesh) {
      if (kept.insert(&*mesh).second) bySize.emplace(mesh->triangles.size(), &mesh);
    });
  }
  forEachMesh(scene.objects, [&](SharedMesh& mesh) {
    if (kept.count(&*mesh) > 0) return;
    const auto [begin, end] = bySize.equal_range(mesh->triangles.size());
    const auto equal = std::find_if(begin, end, [&](const auto& entry) { return **entry.second == *mesh; });
    if (equal != end) mesh = *equal->second;
  });
}

std::shared_ptr<Space> SpaceCache::spaceFor(const Scene& scene, const GridLayout& grid) {
  const auto firstThat = [&](auto test) { return std::find_if(spaces_.begin(), spaces_.end(), test); };
  const auto same = firstThat([&](const auto& space) { return space->isOf(scene, grid); });
  if (same != spaces_.end()) {
    std::rotate(spaces_.begin(), same, same + 1);
    return spaces_.front();
  }
  const auto earlier =
      firstThat([&](const auto& space) { return space->isBuilt() && space->lattice().layout == grid; });
  auto space = std::make_shared<Space>(scene, grid, earlier == spaces_.end() ? nullptr : *earlier);
  spaces_.insert(spaces_.begin(), space);
  trim();
  return space;
}

void SpaceCache::trim() {
  // One that was given up half built would only push out those that an edit can start from.
  std::erase_if(spaces_, [](const auto& space) { return !space->isBuilt() && space.use_count() == 1; });
  std::set<const Mesh*> counted;
  std::size_t spare = 0;
  for (std::size_t i = 0; i < spaces_.size(); ++i) {
    std::size_t bytes = spaces_[i]->bytes();
    forEachMesh(spaces_[i]->objects(), [&](const SharedMesh& mesh) {
      if (counted.insert(&*mesh).second) bytes += kBytesPerTriangle * mesh->triangles.size();
    });
    if (i > 0) spare += bytes;
    if (i == kMostSpaces || spare > kSpareBytes) spaces_.resize(i);
  }
}

}  // namespace loomwright
