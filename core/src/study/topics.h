#pragma once

#include "study/subject.h"

/// Each answers one kind of question, with JSON. wasm/src/study.ts has the types of both.
namespace loomwright::studies {

std::string describeGraph(const Subject& subject, const JsonValue& question);
std::string traceSearch(const Subject& subject, const JsonValue& question);
std::string scoreRouting(const Subject& subject, const JsonValue& question);
std::string traceHrh(const Subject& subject, const JsonValue& question);
std::string traceShrh(const Subject& subject, const JsonValue& question);
std::string listFront(const Subject& subject, const JsonValue& question);

}  // namespace loomwright::studies
