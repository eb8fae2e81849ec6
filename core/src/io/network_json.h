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

nlohmann::ordered_json toJson(const Splice& splice, Vec3 position);
nlohmann::ordered_json toJson(const Piece& piece, const std::vector<Splice>& splices,
                              const std::vector<std::string>& connectorIds,
                              const std::vector<std::string>& routeIds);
nlohmann::ordered_json toJson(const DuctUse& duct);

/// Writes the fields that every network has, rough or finished. wasm/src/network.ts describes them.
template <class AnyNetwork>
class NetworkWriter {
 public:
  using Json = nlohmann::ordered_json;

  /// `network` and the ids must outlive it.
  NetworkWriter(const AnyNetwork& network, const std::vector<std::string>& connectorIds,
                const std::vector<std::string>& routeIds)
      : network_(network), connectorIds_(connectorIds), routeIds_(routeIds) {
    int branchPoints = 0;
    for (const Junction& junction : network.junctions) {
      junctionIds_.push_back(junction.isBranchPoint() ? branchPointId(branchPoints++)
                             : junction.splice >= 0   ? network.splices[junction.splice].id
                                                      : connectorIds[junction.connectors.front()]);
    }
  }

  /// `addToJunction(entry, junction, connector)`, with -1 for no connector, and `addToBundle(entry, bundle)`
  /// add the caller's own fields, and a bundle's points.
  template <class AddToJunction, class AddToBundle>
  void write(Json& json, AddToJunction addToJunction, AddToBundle addToBundle) const {
    Json lengths = Json::object();
    Json ways = Json::object();
    for (std::size_t k = 0; k < network_.cableBundles.size(); ++k) {
      // Ids are unique, and looking each one up first would take time that grows with their square.
      lengths.template get_ref<Json::object_t&>().emplace_back(cableId(k), network_.cableLength(k));
      ways.template get_ref<Json::object_t&>().emplace_back(cableId(k), bundleIds(network_.cableBundles[k]));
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
    if (!network_.pieces.empty()) json["splices"] = json["pieces"] = Json::array();
    for (const Splice& splice : network_.splices) {
      Json entry = toJson(splice, network_.junctions[splice.junction].position);
      entry["bundles"] = bundleIds(bundlesAt[splice.junction]);
      entry["pieces"] = cableIds(splice.pieces);
      json["splices"].push_back(std::move(entry));
    }
    for (const Piece& piece : network_.pieces)
      json["pieces"].push_back(toJson(piece, network_.splices, connectorIds_, routeIds_));
    for (const DuctUse& duct : network_.ducts) json["ducts"].push_back(toJson(duct));
  }

  /// A cable's or a piece's.
  const std::string& cableId(std::size_t cable) const {
    const std::size_t first = network_.firstPiece();
    return cable < first ? routeIds_[cable] : network_.pieces[cable - first].id;
  }

  /// A branch point's, a splice's, or that of the first connector there.
  const std::string& junctionId(std::size_t junction) const { return junctionIds_[junction]; }

  Json end(int junction) const {
    Json json;
    const Junction& end = network_.junctions[junction];
    json[end.isBranchPoint() ? "branchPoint" : (end.splice >= 0 ? "splice" : "connector")] =
        junctionIds_[junction];
    return json;
  }

  Json cableIds(const std::vector<int>& cables) const {
    Json list = Json::array();
    for (const int cable : cables) list.push_back(cableId(cable));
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
  const std::vector<std::string>& routeIds_;
  std::vector<std::string> junctionIds_;
};

}  // namespace loomwright
