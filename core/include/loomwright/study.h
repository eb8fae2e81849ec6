#pragma once

#include <string>
#include <string_view>

#include "loomwright/scene.h"
#include "loomwright/thread_pool.h"

namespace loomwright {

/// Shows one of the solver's parts at work on a small scene, in one go. `question` and the answer are JSON,
/// as docs/study.md describes them. Throws InputError.
std::string study(const Scene& scene, std::string_view topic, std::string_view question, ThreadPool& threads);

}  // namespace loomwright
