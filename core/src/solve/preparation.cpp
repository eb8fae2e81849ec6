#include "solve/preparation.h"

#include <utility>

#include "exact/model_size.h"
#include "solve/decisions/kinds.h"

namespace loomwright {

Preparation::Preparation(Scene scene, SpaceCache* cache, const Options& options)
    : options_(options), cache_(cache != nullptr ? cache : &ownCache_), scene_(std::move(scene)) {
  if (options.method != Method::kAuto)
    requirePaperModel(*scene_, "The method " + std::string(nameOf(options.method)));
  startGrid({options.keepGrid});
}

Preparation::Preparation(const GraphProblem& graph, const Options& options) : options_(options) {
  if (options.method == Method::kExact) checkModelSize(graph, ModelUse::kSolve);
  problem_ = std::make_unique<Problem>(graph, options.memory);
}

void Preparation::startGrid(GridChoice choice) {
  mayChooseAgain_ = choice.earlier && hasAutomaticGrid();
  carrier_.reset();
  problem_.reset();
  builder_.emplace(*scene_, cache_, choice);
}

bool Preparation::advance(ThreadPool& threads, Deadline deadline) {
  try {
    return step(threads, deadline);
  } catch (const InputError&) {
    // A grid that was kept must not refuse a scene that a new one would route.
    if (!mayChooseAgain_ || grid() != options_.keepGrid) throw;
    startGrid({});
    return true;
  }
}

bool Preparation::step(ThreadPool& threads, Deadline deadline) {
  if (builder_) {
    const bool hasMore = builder_->advance(threads);
    if (options_.method == Method::kExact && grid()) checkModelSize(*scene_, *grid(), ModelUse::kSolve);
    if (hasMore) return true;
    SampledGrid sampled = builder_->take();
    warnings_ = std::move(sampled.warnings);
    reach_ = std::move(sampled.reach);
    problem_ = std::make_unique<Problem>(*scene_, std::move(sampled), options_.memory);
    builder_.reset();
    if (options_.inHand) carrier_.emplace(*problem_, *options_.inHand);
    return true;
  }
  if (!carrier_ || isCarried_) return problem_->prepare(threads, deadline);
  isCarried_ = !carrier_->advance(threads);
  return true;
}

void Preparation::carryAgain(ThreadPool& threads) {
  carrier_.emplace(*problem_, options_.inHand.value());
  while (carrier_->advance(threads)) {
  }
  isCarried_ = true;
}

double Preparation::progress() const {
  return problem_ ? (1 + problem_->prepared()) / 2 : builder_->progress() / 2;
}

std::vector<Diagnostic> Preparation::warnings() const {
  std::vector<Diagnostic> all = warnings_;
  if (problem_)
    all.insert(all.end(), problem_->itinerary().warnings().begin(), problem_->itinerary().warnings().end());
  return all;
}

std::optional<GridLayout> Preparation::grid() const {
  if (!scene_) return std::nullopt;
  if (problem_) return problem_->grid()->layout();
  return scene_->grid ? scene_->grid : builder_->layout();
}

bool Preparation::adopt(const Scene& edited, ThreadPool& threads) {
  if (!scene_ || !routesAlike(*scene_, edited) || !problem_->itinerary().warnings().empty()) return false;
  scene_ = edited;
  problem_->relabel(edited);
  if (warnings_.empty()) return true;
  // They name connectors and objects.
  GridBuilder again(edited, cache_, {grid(), true});
  while (again.advance(threads)) {
  }
  warnings_ = again.take().warnings;
  return true;
}

}  // namespace loomwright
