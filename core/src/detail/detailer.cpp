#include "detail/check/rule_check.h"
#include "detail/check/stretch.h"
#include "detail/detail_splices.h"
#include "detail/formboard.h"
#include "detail/rest/equilibrium.h"
#include "detail/smooth/smoother.h"
#include "detail/workpiece/corners.h"
#include "support/deadline.h"

namespace loomwright {

struct Detailer::State {
  std::shared_ptr<DetailScene> scene;
  Routes routes;
  DetailOptions options;
  ThreadPool* threads;
  enum class Stage { kPreparing, kSmoothing, kSettling, kReporting, kDone } stage = Stage::kPreparing;
  Workpiece workpiece{};
  std::optional<Smoother> smoother{};
  std::optional<Equilibrium> equilibrium{};
  Detail detail{};

  void step() {
    switch (stage) {
      case Stage::kPreparing:
        if (scene->prepare(*threads)) return;
        workpiece = workpieceOf(*scene, routes);
        smoother.emplace(*scene, workpiece);
        stage = Stage::kSmoothing;
        return;
      case Stage::kSmoothing:
        if (smoother->advance(*threads)) return;
        detail.violations = smoothViolations(*scene, workpiece);
        if (options.equilibrium) equilibrium.emplace(*scene, workpiece);
        stage = equilibrium ? Stage::kSettling : Stage::kReporting;
        return;
      case Stage::kSettling:
        if (equilibrium->advance(*threads)) return;
        equilibrium->finish(detail.violations);
        addRestViolations(*scene, workpiece, detail.violations);
        stage = Stage::kReporting;
        return;
      case Stage::kReporting:
        report();
        stage = Stage::kDone;
        return;
      case Stage::kDone:
        return;
    }
  }

  void report() {
    detail.rules = scene->rules;
    detail.atRest = options.equilibrium;
    for (Workpiece::Junction& junction : workpiece.junctions) {
      for (const Corner& corner : cornersAt(workpiece, junction)) {
        if (turnAt(workpiece, corner) > kGreatestTurnDegrees)
          junction.foldedCables.insert(junction.foldedCables.end(), corner.cables.begin(),
                                       corner.cables.end());
      }
    }
    detail.junctions.assign(workpiece.junctions.begin(), workpiece.junctions.end());
    detail.bundles.assign(workpiece.bundles.begin(), workpiece.bundles.end());
    detail.cableBundles = workpiece.cableBundles;
    for (const DetailBundle& bundle : detail.bundles) {
      detail.mass += materialOf(scene->scene, bundle.cables).gramsPerLength * bundle.length;
    }
    detail.routedLengths = workpiece.routedLengths;
    detail.warnings = stretchWarnings(*scene, detail);
    addForkWarnings(*scene, workpiece, detail);
    detail.formboard =
        layOutFormboard(detail.junctions, detail.bundles, 1 / millimetresPer(scene->scene.unit));
    addSplicesAndFills(*scene, detail);
  }
};

Detailer::Detailer(std::shared_ptr<DetailScene> scene, Routes routes, DetailOptions options,
                   ThreadPool& threads)
    : state_(new State{std::move(scene), std::move(routes), options, &threads}) {}

Detailer::~Detailer() = default;

bool Detailer::advance() {
  const Deadline slice{secondsNow() + 0.005};
  while (state_->stage != State::Stage::kDone) {
    state_->step();
    if (slice.passed()) break;
  }
  return state_->stage != State::Stage::kDone;
}

double Detailer::progress() const {
  const State& state = *state_;
  const double smoothing = state.options.equilibrium ? 0.75 : 0.95;
  if (state.stage == State::Stage::kPreparing) return 0;
  if (state.stage == State::Stage::kSmoothing) return smoothing * state.smoother->progress();
  if (state.stage == State::Stage::kSettling) return smoothing + 0.2 * state.equilibrium->progress();
  return state.stage == State::Stage::kDone ? 1 : 0.95;
}

const Detail& Detailer::result() const { return state_->detail; }

Detail detail(Scene scene, Routes routes, DetailOptions options, ThreadPool& threads) {
  Detailer detailer(prepareForDetail(std::move(scene)), std::move(routes), options, threads);
  while (detailer.advance()) {
  }
  return detailer.result();
}

}  // namespace loomwright
