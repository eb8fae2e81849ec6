// The SHRH's iterations, from multipliers that may be set by hand.

#include "loomwright/limits.h"
#include "solve/candidate_pool.h"
#include "solve/paper/multipliers.h"
#include "solve/paper/shrh.h"
#include "study/directed_multipliers.h"
#include "study/json_text.h"
#include "study/topics.h"

namespace loomwright::studies {
namespace {

void readSplit(const Subject& subject, const JsonValue& split, Multipliers& multipliers) {
  split.expectFields({"from", "to", "proportions"});
  const Node u = subject.readNode(split.at("from"));
  const Node v = subject.readNode(split.at("to"));
  if (subject.edgeIndex(u, v) == IndexMap::kAbsent) split.fail("no edge joins these two points.");
  const JsonValue list = split.at("proportions");
  if (static_cast<int>(list.size()) != subject.cableCount()) list.fail("give one number for each cable.");
  std::vector<double> proportions(list.size());
  for (std::size_t k = 0; k < list.size(); ++k) proportions[k] = list.item(k).nonNegative();
  if (*std::max_element(proportions.begin(), proportions.end()) == 0)
    list.fail("one at least must be above 0.");
  multipliers.split(u, v, proportions);
}

std::unique_ptr<LagrangianRelaxation> readMultipliers(const Subject& subject, const JsonValue& question,
                                                      double weight, bool isDirected) {
  const auto splits = question.find("splits");
  if (isDirected) {
    if (splits) splits->fail("directed multipliers can't be set by hand.");
    return std::make_unique<DirectedMultipliers>(subject, DemandModel(subject.problem()), weight);
  }
  auto multipliers = std::make_unique<Multipliers>(subject.problem(), weight);
  if (splits) {
    for (const JsonValue& split : splits->items(subject.edges().size(), "edges"))
      readSplit(subject, split, *multipliers);
  }
  return multipliers;
}

}  // namespace

std::string traceShrh(const Subject& subject, const JsonValue& question) {
  question.expectFields({"bundleWeight", "steps", "splits", "directed", "initialStep"});
  const double weight = question.at("bundleWeight").numberIn(0, 1);
  const auto directed = question.find("directed");
  const bool isDirected = directed && directed->boolean();
  const auto steps = question.find("steps");
  Options options;
  options.iterations = 1 + (steps ? static_cast<int>(steps->integerIn(0, limits::kStudySteps)) : 0);
  options.shrh.stagnationWindow = options.iterations;
  if (const auto factor = question.find("initialStep")) {
    factor->positive();
    options.shrh.initialStep = factor->numberIn(0, 2);
  }
  ShrhRun run(subject.problem(), options, weight, readMultipliers(subject, question, weight, isDirected));

  const auto sharesJson = [&](const Edge& edge) {
    const auto along = [&](Node u, Node v) {
      return listJson(run.multipliers().sharesOn(u, v), [](float share) { return formatNumber(share, 9); });
    };
    return objectJson({{"edge", numberJson(subject.edgeIndex(edge.u, edge.v))},
                       {"shares", along(edge.u, edge.v)},
                       {"backShares", isDirected ? along(edge.v, edge.u) : ""}});
  };
  const std::string start = listJson(subject.edges(), sharesJson);

  const CandidatePool unused(subject.problem());
  std::string iterations;
  while (!run.report().stopped) {
    run.step({subject.threads(), unused, std::numeric_limits<Work>::max(), {}});
    run.report().finds.clear();
    const ShrhRun::Iteration& latest = run.latest();
    double value = 0;
    std::string changes;
    IndexMap changed;
    for (int k = 0; k < subject.cableCount(); ++k) {
      value += latest.prices[k];
      const Path& path = latest.subgradient[k];
      for (std::size_t i = 1; i < path.size() && latest.stepLength > 0; ++i) {
        const int edge = subject.edgeIndex(path[i - 1], path[i]);
        if (changed.add(edge).second) appendItem(changes, sharesJson(subject.edges()[edge]));
      }
    }
    appendItem(iterations,
               objectJson({{"routes", listJson(latest.subgradient,
                                               [&](const Path& path) { return subject.pathJson(path); })},
                           {"prices", listJson(latest.prices, numberJson)},
                           {"value", numberJson(value)},
                           {"lowerBound", numberJson(*run.report().lowerBound)},
                           {"upperBound", numberJson(latest.upperBound)},
                           {"stepFactor", numberJson(latest.stepFactor)},
                           {"stepLength", numberJson(latest.stepLength)},
                           {"changes", closed(changes)}}));
  }
  return objectJson({{"start", start}, {"iterations", closed(iterations)}});
}

}  // namespace loomwright::studies
