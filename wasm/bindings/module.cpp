// The Embind module. wasm/src/core-module.ts documents it.

#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <chrono>
#include <memory>

#include "exact.h"
#include "loomwright/solver.h"
#include "reply.h"
#include "threads.h"

namespace loomwright::bindings {
namespace {

std::string inspectScene(const std::string& text) {
  return reply([&] {
    std::vector<Diagnostic> warnings;
    const GridLayout grid = gridOf(parseScene(text, warnings));
    return toJson(grid, warnings);
  });
}

std::atomic<int> interruptWord{0};

class SolverHandle {
 public:
  std::string start(const std::string& input, const std::string& format, const std::string& optionsText,
                    double secondsSpent) {
    return reply([&] {
      const auto begun = Clock::now();
      Options options = parseOptions(optionsText, warnings_);
      const auto open = [&](auto parsed) {
        options.timeLimit -= secondsSpent + secondsSince(begun);
        solver_ = std::make_unique<Solver>(std::move(parsed), std::move(options), threads());
      };
      format == "steiner" ? open(parseSteinerFile(input)) : open(parseScene(input, warnings_));
      return "null";
    });
  }

  std::string advance(double seconds) {
    return reply([&] {
      const auto begun = Clock::now();
      bool more = solver().advance();
      while (more && secondsSince(begun) < seconds && !solver().exactTask()) more = solver().advance();
      return more ? "true" : "false";
    });
  }

  std::string focus(double bundleWeight) {
    return reply([&] {
      solver().focus(bundleWeight);
      return "null";
    });
  }

  void cancel() {
    if (solver_) solver_->cancel();
  }

  emscripten::val cancelOn(int ticket) {
    solver().cancelOn(interrupt_.emplace(interruptWord, ticket));
    return emscripten::val(emscripten::typed_memory_view(1, reinterpret_cast<int*>(&interruptWord)));
  }

  emscripten::val exactTask() { return exactTaskOf(solver()); }

  std::string exactProgram(const emscripten::val& take) {
    return reply([&] {
      take(exactProgramOf(solver()));
      return "null";
    });
  }

  std::string reportExact(const emscripten::val& report) {
    return reply([&] {
      solver().reportExact(exactReportFrom(report));
      return "null";
    });
  }

  std::string snapshot() {
    return reply([&] {
      Result result = solver().result();
      result.warnings.insert(result.warnings.begin(), warnings_.begin(), warnings_.end());
      std::string json = toJson(result, sent_);
      sent_.clear();
      for (const Candidate& candidate : result.candidates) sent_.insert(candidate.id);
      json.pop_back();
      return json + R"(,"trail":)" + toJson(solver().takeTrail()) + "}";
    });
  }

  emscripten::val costField() {
    const std::vector<float> costs = solver_ ? solver_->costField() : std::vector<float>{};
    if (costs.empty()) return emscripten::val::null();
    return emscripten::val::global("Float32Array")
        .new_(emscripten::typed_memory_view(costs.size(), costs.data()));
  }

 private:
  using Clock = std::chrono::steady_clock;

  static double secondsSince(Clock::time_point then) {
    return std::chrono::duration<double>(Clock::now() - then).count();
  }

  Solver& solver() {
    if (!solver_) throw std::logic_error("The solver has not been started.");
    return *solver_;
  }

  std::optional<Interrupt> interrupt_;
  std::unique_ptr<Solver> solver_;
  std::vector<Diagnostic> warnings_;
  std::set<int> sent_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(loomwright) {
  emscripten::function("startThreads", &startThreads);
  emscripten::function("inspectScene", &inspectScene);
  emscripten::class_<SolverHandle>("Solver")
      .constructor<>()
      .function("start", &SolverHandle::start)
      .function("advance", &SolverHandle::advance)
      .function("focus", &SolverHandle::focus)
      .function("cancel", &SolverHandle::cancel)
      .function("cancelOn", &SolverHandle::cancelOn)
      .function("exactTask", &SolverHandle::exactTask)
      .function("exactProgram", &SolverHandle::exactProgram)
      .function("reportExact", &SolverHandle::reportExact)
      .function("snapshot", &SolverHandle::snapshot)
      .function("costField", &SolverHandle::costField);
}

}  // namespace loomwright::bindings
