#include <array>
#include <nlohmann/json.hpp>

#include "io/network_json.h"
#include "loomwright/result.h"
#include "support/index_map.h"

namespace loomwright {
namespace {

using Json = nlohmann::ordered_json;

std::string dump(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

/// Whole numbers are written without ".0", which shortens a result by a third.
Json coordinate(double value) {
  return value == std::floor(value) && std::abs(value) < 1e15 ? Json(static_cast<std::int64_t>(value))
                                                              : Json(value);
}

Json pointJson(Vec3 point) { return {coordinate(point.x), coordinate(point.y), coordinate(point.z)}; }

Json gridJson(const GridLayout& grid) {
  return {{"min", pointJson(grid.min)}, {"max", pointJson(grid.max)}, {"size", grid.size}};
}

Json diagnosticJson(const Diagnostic& diagnostic) {
  Json json{{"message", diagnostic.message}};
  if (!diagnostic.place.empty()) json["place"] = diagnostic.place;
  if (diagnostic.position) json["position"] = pointJson(*diagnostic.position);
  return json;
}

Json warningsJson(const std::vector<Diagnostic>& warnings) {
  Json list = Json::array();
  for (const Diagnostic& warning : warnings) list.push_back(diagnosticJson(warning));
  return list;
}

Json branchingJson(const BranchingReport& report, const std::vector<std::string>& cableIds) {
  constexpr std::array kStates{"open", "split", "closed"};
  Json json{{"clusters", report.clusters},
            {"open", report.open},
            {"closed", report.closed},
            {"blocksBounded", report.blocksBounded}};
  for (const int cable : report.clusterCables) json["clusterCables"].push_back(cableIds[cable]);
  for (const BranchingReport::Case& shown : report.cases) {
    json["cases"].push_back({{"parent", shown.parent},
                             {"block", shown.block},
                             {"bound", shown.bound},
                             {"state", kStates[static_cast<std::size_t>(shown.state)]}});
  }
  return json;
}

Json weightJson(const WeightResult& weight, const std::vector<std::string>& cableIds) {
  constexpr std::array kReasons{"gap",        "stagnation", "localOptimum", "iterations",
                                "timeLimit",  "memory",     "cancelled",    "candidates",
                                "relaxation", "rules",      "effort"};
  Json json{{"bundleWeight", weight.bundleWeight},
            {"lowerBound", weight.lowerBound ? Json(*weight.lowerBound) : Json()},
            {"upperBound", weight.upperBound},
            {"best", weight.best},
            {"iterations", weight.iterations},
            {"stopped", weight.stopped ? Json(kReasons[static_cast<std::size_t>(*weight.stopped)]) : Json()}};
  if (weight.relaxation) json["relaxation"] = *weight.relaxation;
  if (weight.branching) json["branching"] = branchingJson(*weight.branching, cableIds);
  return json;
}

/// Routes are nearly all of a result, and repeat few points many times. So each point and id is written once,
/// and the lists are joined from those pieces.
class CandidateWriter {
 public:
  CandidateWriter(const Result& result, std::string& out) : result_(result), out_(out) {
    for (const std::string& id : result.cableIds) ids_.push_back(dump(id));
  }

  void write(const Candidate& candidate) {
    write({{"id", candidate.id}, {"topology", candidate.topology}, {"pareto", candidate.pareto}},
          *candidate.harness);
  }

  void write(Json head, const Harness& harness) {
    head.update({{"cableCost", harness.cableCost},
                 {"bundleCost", harness.bundleCost},
                 {"cableLength", harness.cableLength},
                 {"bundleLength", harness.bundleLength},
                 {"commonLength", harness.commonLength}});
    constexpr std::array kRules{"minBranchSpacing",
                                "minTerminalToBranch",
                                "passage",
                                "grommet",
                                "ductFill",
                                "separation",
                                "loop",
                                "maxLength",
                                "keepIn",
                                "fold"};
    Json& violations = head["violations"] = Json::array();
    for (const Violation& violation : harness.violations) {
      violations.push_back({{"rule", kRules[static_cast<std::size_t>(violation.rule)]},
                            {"cable", result_.cableIds[violation.cable]},
                            {"position", nodeJson(violation.node)},
                            {"length", violation.length},
                            {"required", violation.required},
                            {"message", violation.message}});
    }
    if (result_.grid) head["grid"] = gridJson(*result_.grid);
    if (harness.network) addNetwork(head["network"], *harness.network);
    out_ += dump(head);
    out_.back() = ',';
    if (harness.unmended) {
      out_ += R"("unmended":)";
      write(Json::object(), *harness.unmended);
      out_ += ',';
    }
    out_ += R"("branchPoints":)";
    writeNodes(harness.branchPoints);
    out_ += R"(,"bundles":)";
    writeList(harness.bundles, [&](const Harness::GraphBundle& bundle) {
      out_ += R"({"cables":)";
      writeList(bundle.cables, [&](int cable) { out_ += ids_[cable]; });
      out_ += R"(,"diameter":)" + dump(bundle.diameter) + R"(,"points":)";
      writeNodes(bundle.nodes);
      out_ += '}';
    });
    out_ += R"(,"routes":{)";
    for (std::size_t k = 0; k < ids_.size(); ++k) {
      out_ += (k == 0 ? "" : ",") + ids_[k] + ':';
      writeNodes(harness.routes[k]);
    }
    out_ += "}}";
  }

  template <class Item, class Write>
  void writeList(const std::vector<Item>& items, Write writeItem) {
    out_ += '[';
    for (const Item& item : items) {
      if (&item != items.data()) out_ += ',';
      writeItem(item);
    }
    out_ += ']';
  }

 private:
  void addNetwork(Json& json, const Network& network) const {
    NetworkWriter(network, result_.connectorIds, result_.cableIds)
        .write(
            json, [](Json&, const Junction&, int) {},
            [](Json& entry, const Bundle& bundle) {
              Json& points = entry["points"] = Json::array();
              for (const Vec3 point : bundle.points) points.push_back(pointJson(point));
            });
  }

  Json nodeJson(int node) const {
    if (!result_.grid) return node + 1;
    const int offGrid = node - result_.grid->nodeCount();
    return pointJson(offGrid < 0 ? result_.grid->point(node) : result_.offGrid[offGrid]);
  }

  void writeNodes(const std::vector<int>& nodes) {
    writeList(nodes, [&](int node) {
      const auto [index, isNew] = pointIndex_.add(node);
      if (isNew) points_.push_back(dump(nodeJson(node)));
      out_ += points_[index];
    });
  }

  const Result& result_;
  std::string& out_;
  std::vector<std::string> ids_;
  IndexMap pointIndex_;
  std::vector<std::string> points_;
};

}  // namespace

std::string toJson(const std::vector<Passage>& passages) {
  Json list = Json::array();
  for (const Passage& passage : passages) {
    Json points = Json::array();
    for (const Vec3 point : passage.points) points.push_back(pointJson(point));
    list.push_back({{"bore", passage.bore}, {"points", std::move(points)}});
  }
  return dump(list);
}

std::string toJson(const Result& result, const std::set<int>& known) {
  constexpr std::array kPhases{"preparing", "routing", "done"};
  Json head{{"version", 1},
            {"method", std::string(nameOf(result.method))},
            {"phase", kPhases[static_cast<std::size_t>(result.phase)]},
            {"prepared", result.prepared},
            {"seconds", result.seconds},
            {"warnings", warningsJson(result.warnings)}};
  if (result.grid) head["grid"] = gridJson(*result.grid);
  Json& weights = head["weights"] = Json::array();
  for (const WeightResult& weight : result.weights) weights.push_back(weightJson(weight, result.cableIds));

  std::string out = dump(head);
  out.back() = ',';
  out += R"("candidates":)";
  CandidateWriter writer(result, out);
  writer.writeList(result.candidates, [&](const Candidate& candidate) {
    if (known.count(candidate.id) == 0) return writer.write(candidate);
    out += dump({{"id", candidate.id}, {"pareto", candidate.pareto}});
  });
  if (const std::optional<InHand>& hand = result.inHand) {
    out += R"(,"inHand":)";
    const Json own{{"id", InHand::kId}, {"isIntact", hand->isIntact}};
    if (known.count(InHand::kId) == 0) {
      writer.write(own, *hand->harness);
    } else {
      out += dump(own);
    }
  }
  return out + '}';
}

std::string toJson(const std::vector<BoundsChange>& trail) {
  Json list = Json::array();
  for (const BoundsChange& change : trail) {
    list.push_back({{"seconds", change.seconds},
                    {"bundleWeight", change.bundleWeight},
                    {"iterations", change.iterations},
                    {"lowerBound", change.lowerBound ? Json(*change.lowerBound) : Json()},
                    {"upperBound", change.upperBound}});
  }
  return dump(list);
}

std::string toJson(const GridLayout& grid, const std::vector<Diagnostic>& warnings) {
  return dump({{"grid", gridJson(grid)}, {"warnings", warningsJson(warnings)}});
}

}  // namespace loomwright
