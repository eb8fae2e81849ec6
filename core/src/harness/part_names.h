#pragma once

#include <string>

namespace loomwright {

/// What results, messages and exports call a network's bundles and branch points, from their indices.
inline std::string bundleId(int bundle) { return "B" + std::to_string(bundle + 1); }
inline std::string branchPointId(int branchPoint) { return "P" + std::to_string(branchPoint + 1); }

}  // namespace loomwright
