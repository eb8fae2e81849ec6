#include "exact.h"

#include <emscripten/bind.h>

#include "arrays.h"
#include "reply.h"
#include "scenes.h"
#include "threads.h"

namespace loomwright::bindings {
namespace {

emscripten::val copyOf(const std::vector<double>& numbers) {
  return copyAs("Float64Array", numbers.data(), numbers.size());
}

emscripten::val copyOf(const std::vector<int>& numbers) {
  return copyAs("Int32Array", numbers.data(), numbers.size());
}

std::vector<double> numbersFrom(const emscripten::val& array) {
  if (array.isUndefined()) return {};
  std::vector<double> numbers(lengthOfArray(array));
  copyInto(numbers.data(), numbers.size(), array);
  return numbers;
}

std::optional<double> numberFrom(const emscripten::val& number) {
  return number.isNumber() ? std::optional(number.as<double>()) : std::nullopt;
}

emscripten::val exportMps(const emscripten::val& input, double bundleWeight, const emscripten::val& write) {
  return reply([&] {
    const TextSink sink = [&](std::string_view text) { write(bytesOf(text)); };
    std::vector<Diagnostic> warnings;
    input["format"].as<std::string>() == "steiner"
        ? writeMps(parseSteinerFile(textFrom(input["text"])), bundleWeight, threads(), sink)
        : writeMps(sceneFrom(input, warnings), bundleWeight, threads(), sink);
  });
}

}  // namespace

emscripten::val exactTaskOf(Solver& solver) {
  const std::optional<ExactTask> task = solver.exactTask();
  if (!task) return emscripten::val::null();
  emscripten::val object = emscripten::val::object();
  object.set("bundleWeight", task->bundleWeight);
  object.set("isInteger", task->isInteger);
  object.set("seconds", task->seconds);
  object.set("mostNodes", task->mostNodes);
  return object;
}

emscripten::val exactProgramOf(Solver& solver) {
  const LinearProgram program = solver.exactProgram();
  emscripten::val object = emscripten::val::object();
  object.set("costs", copyOf(program.costs));
  object.set("starts", copyOf(program.starts));
  object.set("rows", copyOf(program.rows));
  object.set("values", copyOf(program.values));
  object.set("rowLower", copyOf(program.rowLower));
  object.set("rowUpper", copyOf(program.rowUpper));
  object.set("binaries", program.binaries);
  object.set("balances", program.balances);
  object.set("feasible", copyOf(program.feasible));
  return object;
}

ExactReport exactReportFrom(const emscripten::val& report) {
  using End = ExactReport::End;
  const std::string end = report["end"].isString() ? report["end"].as<std::string>() : "";
  return {end == "optimal"     ? End::kOptimal
          : end == "timeLimit" ? End::kTimeLimit
          : end == "nodeLimit" ? End::kNodeLimit
          : end == "memory"    ? End::kMemory
                               : End::kNotYet,
          numbersFrom(report["binaries"]),
          numbersFrom(report["duals"]),
          numberFrom(report["objective"]),
          numberFrom(report["bound"]),
          static_cast<int>(numberFrom(report["nodes"]).value_or(0))};
}

EMSCRIPTEN_BINDINGS(loomwright_exact) { emscripten::function("exportMps", &exportMps); }

}  // namespace loomwright::bindings
