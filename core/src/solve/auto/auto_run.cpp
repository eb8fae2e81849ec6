#include "solve/methods.h"

namespace loomwright {

MethodPlan planAuto(const Problem& problem, const Options& options) {
  MethodPlan plan = planShrh(problem, options);
  plan.cooperates = true;
  return plan;
}

}  // namespace loomwright
