#pragma once

#include <emscripten/val.h>

#include <string>

#include "loomwright/solver.h"

/// The exact method's part of `CoreSolver`, which wasm/src/core-module.ts documents.
namespace loomwright::bindings {

emscripten::val exactTaskOf(Solver& solver);
emscripten::val exactProgramOf(Solver& solver);
ExactReport exactReportFrom(const emscripten::val& report);

}  // namespace loomwright::bindings
