#pragma once

#include <nlohmann/json.hpp>

#include "harness/part_names.h"
#include "loomwright/network.h"
#include "support/disjoint_sets.h"

namespace loomwright {

/// How many bundles would have to be cut to leave no closed loop.
template <class AnyNetwork>
int loopsOf(const AnyNetwork& network) {
  DisjointSets joined(static_cast<int>(network.junctions.size()));
  int loops = 0;
  for (const Bundle& bundle : network.bundles) loops += joined.join(bundle.ends[0], bundle.ends[1]) ? 0 : 1;
  return loops;
}

/// Writes the fields that every network has, rough or finished. wasm/src/network.ts describes them.
template <class AnyNetwork>
class NetworkWriter {
 public:
  using Json = nlohmann::ordered_json;

  /// `network` and the ids must outlive it.
  NetworkWriter(const AnyNetwork& network, const std::vector<std::string>& connectorIds,
                const std::vector<std::string>& cableIds)
      : network_(network), connectorIds_(connectorIds), cableIds_(cableIds) {
    int branchPoints = 0;
    for (const Junction& junction : network.junctions) {
      junctionIds_.push_back(junction.isBranchPoint() ? branchPointId(branchPoints++)
                                                      : connectorIds[junction.connectors.front()]);
    }
  }

  /// `addToJunction(entry, junction, connector)`, with -1 for no connector, and `addToBundle(entry, bundle)`
  /// add the caller's own fields, and a bundle's points.
  template <class AddToJunction, class AddToBundle>
  void write(Json& json, AddToJunction addToJunction, AddToBundle addToBundle) const {
    Json lengths = Json::object();
    Json ways = Json::object();
    for (std::size_t k = 0; k < cableIds_.size(); ++k) {
      // Ids are unique, and looking each one up first would take time that grows with their square.
      lengths.template get_ref<Json::object_t&>().emplace_back(cableIds_[k], network_.cableLength(k));
      ways.template get_ref<Json::object_t&>().emplace_back(cableIds_[k],
                                                            bundleIds(network_.cableBundles[k]));
    }
    json["loops"] = loopsOf(network_);
    json["cableLengths"] = std::move(lengths);
    json["cableBundles"] = std::move(ways);
    for (const char* key : {"branchPoints", "connectors", "bundles"}) json[key] = Json::array();

    std::vector<std::vector<int>> bundlesAt(network_.junctions.size());
    for (int i = 0; i < static_cast<int>(network_.bundles.size()); ++i) {
      const auto& bundle = network_.bundles[i];
      for (const int end : bundle.ends) bundlesAt[end].push_back(i);
      Json entry{{"id", bundleId(i)},           {"cables", cableIds(bundle.cables)},
                 {"diameter", bundle.diameter}, {"length", bundle.length},
                 {"from", end(bundle.ends[0])}, {"to", end(bundle.ends[1])}};
      addToBundle(entry, bundle);
      json["bundles"].push_back(std::move(entry));
    }
    for (std::size_t i = 0; i < network_.junctions.size(); ++i) {
      const auto& junction = network_.junctions[i];
      const auto add = [&](const char* key, const std::string& id, int connector) {
        const auto [x, y, z] = junction.position;
        Json entry{{"id", id}, {"position", Json::array({x, y, z})}, {"bundles", bundleIds(bundlesAt[i])}};
        addToJunction(entry, junction, connector);
        json[key].push_back(std::move(entry));
      };
      if (junction.isBranchPoint()) add("branchPoints", junctionIds_[i], -1);
      for (const int connector : junction.connectors) add("connectors", connectorIds_[connector], connector);
    }
  }

  /// A branch point's, or that of the first connector there.
  const std::string& junctionId(std::size_t junction) const { return junctionIds_[junction]; }

  Json end(int junction) const {
    Json json;
    json[network_.junctions[junction].isBranchPoint() ? "branchPoint" : "connector"] = junctionIds_[junction];
    return json;
  }

  Json cableIds(const std::vector<int>& cables) const {
    Json list = Json::array();
    for (const int cable : cables) list.push_back(cableIds_[cable]);
    return list;
  }

 private:
  static Json bundleIds(const std::vector<int>& bundles) {
    Json list = Json::array();
    for (const int bundle : bundles) list.push_back(bundleId(bundle));
    return list;
  }

  const AnyNetwork& network_;
  const std::vector<std::string>& connectorIds_;
  const std::vector<std::string>& cableIds_;
  std::vector<std::string> junctionIds_;
};

}  // namespace loomwright
