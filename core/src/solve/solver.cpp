#include "loomwright/solver.h"

#include <map>
#include <stdexcept>
#include <utility>

#include "exact/exact_run.h"
#include "exact/model_size.h"
#include "solve/bounds_trail.h"
#include "solve/measure.h"
#include "solve/sweep.h"
#include "space/grid_builder.h"

namespace loomwright {

/// Work passes from the grid builder to the problem's first trees, and from there to the sweep.
struct Solver::State {
  State(Options options, ThreadPool& threads) : options(std::move(options)), threads(threads) {}

  Options options;
  ThreadPool& threads;
  double started = secondsNow();
  bool cancelled = false;
  Deadline interruption{};
  std::optional<double> focus;

  std::unique_ptr<Scene> scene;
  std::optional<GridLayout> grid;
  std::unique_ptr<GridBuilder> builder;
  std::vector<Diagnostic> warnings;
  std::unique_ptr<Problem> problem;
  std::unique_ptr<Sweep> sweep;
  std::map<int, std::shared_ptr<const Harness>> measured;
  BoundsTrail trail;

  void buildGrid() {
    if (builder->advance(threads)) return;
    SampledGrid sampled = builder->take();
    warnings = std::move(sampled.warnings);
    problem = std::make_unique<Problem>(*scene, std::move(sampled));
    builder.reset();
    scene.reset();
  }

  void prepareProblem() {
    if (problem->prepare(threads, interruption)) return;
    sweep = std::make_unique<Sweep>(*problem, options, threads,
                                    Deadline{started + options.timeLimit, interruption.interrupt});
    if (focus) sweep->focus(*focus);
  }

  ExactRun* waitingRun() const {
    return sweep && options.method == Method::kExact ? ExactRun::firstWaiting(sweep->runsInTurn()) : nullptr;
  }

  std::vector<Candidate> candidates() {
    std::vector<Candidate> list;
    std::map<int, std::shared_ptr<const Harness>> kept;
    for (const CandidatePool::Entry& entry : sweep->pool().entries()) {
      std::shared_ptr<const Harness>& harness = measured[entry.id];
      if (!harness) harness = std::make_shared<Harness>(measure(*problem, entry));
      list.push_back({entry.id, entry.topology, sweep->pool().isPareto(entry), harness});
      kept.emplace(entry.id, harness);
    }
    measured = std::move(kept);
    return list;
  }
};

Solver::Solver(Scene scene, Options options, ThreadPool& threads)
    : state_(std::make_unique<State>(std::move(options), threads)) {
  state_->scene = std::make_unique<Scene>(std::move(scene));
  state_->grid = state_->scene->grid = gridOf(*state_->scene);
  if (state_->options.method == Method::kExact)
    checkModelSize(*state_->scene, *state_->grid, ModelUse::kSolve);
  state_->builder = std::make_unique<GridBuilder>(*state_->scene);
}

Solver::Solver(const GraphProblem& graph, Options options, ThreadPool& threads)
    : state_(std::make_unique<State>(std::move(options), threads)) {
  if (state_->options.method == Method::kExact) checkModelSize(graph, ModelUse::kSolve);
  state_->problem = std::make_unique<Problem>(graph);
}

Solver::~Solver() = default;

bool Solver::advance() {
  State& state = *state_;
  if (state.interruption.passed()) cancel();
  if (state.cancelled) return false;
  bool hasMore = true;
  if (state.sweep) {
    hasMore = state.sweep->advance();
  } else {
    state.problem ? state.prepareProblem() : state.buildGrid();
  }
  if (state.sweep) state.trail.note(state.sweep->weights(), secondsNow() - state.started);
  return hasMore;
}

std::vector<BoundsChange> Solver::takeTrail() { return state_->trail.take(); }

void Solver::focus(double bundleWeight) {
  if (!(bundleWeight >= 0 && bundleWeight <= 1)) throw InputError({"A bundle weight must be from 0 to 1."});
  state_->focus = bundleWeight;
  if (state_->sweep && !state_->cancelled) state_->sweep->focus(bundleWeight);
}

void Solver::cancel() {
  state_->cancelled = true;
  if (state_->sweep) state_->sweep->stopAll(StopReason::kCancelled);
}

void Solver::cancelOn(const Interrupt& interrupt) { state_->interruption.interrupt = &interrupt; }

std::optional<ExactTask> Solver::exactTask() {
  const ExactRun* run = state_->waitingRun();
  return run == nullptr ? std::nullopt : std::optional(run->task(state_->sweep->runsInTurn()));
}

LinearProgram Solver::exactProgram() {
  const ExactRun* run = state_->waitingRun();
  return run == nullptr ? LinearProgram{} : run->program();
}

void Solver::reportExact(const ExactReport& report) {
  if (ExactRun* run = state_->waitingRun()) run->receive(report);
}

Result Solver::result() {
  State& state = *state_;
  Result result;
  result.method = state.options.method;
  result.grid = state.grid;
  result.warnings = state.warnings;
  result.prepared = state.problem ? (1 + state.problem->prepared()) / 2 : state.builder->progress() / 2;
  if (state.sweep) {
    result.phase = state.sweep->isDone() ? Phase::kDone : Phase::kRouting;
    for (const CableInfo& cable : state.problem->cableInfo()) result.cableIds.push_back(cable.id);
    result.weights = state.sweep->weights();
    result.candidates = state.candidates();
  }
  result.seconds = secondsNow() - state.started;
  return result;
}

std::vector<float> Solver::costField() const {
  const GridGraph* grid = state_->problem ? state_->problem->grid() : nullptr;
  std::vector<float> costs(grid == nullptr ? 0 : grid->nodeCount());
  for (std::size_t node = 0; node < costs.size(); ++node) {
    costs[node] = static_cast<float>(grid->nodeCost(static_cast<Node>(node)));
  }
  return costs;
}

namespace {

Result finish(Solver&& solver) {
  while (solver.advance()) {
    if (solver.exactTask()) throw std::logic_error("The exact method needs a caller that solves its tasks.");
  }
  return solver.result();
}

}  // namespace

Result route(Scene scene, Options options, ThreadPool& threads) {
  return finish(Solver(std::move(scene), std::move(options), threads));
}

Result route(const GraphProblem& graph, Options options, ThreadPool& threads) {
  return finish(Solver(graph, std::move(options), threads));
}

}  // namespace loomwright
