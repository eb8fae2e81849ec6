#include "io/network_json.h"

namespace loomwright {
namespace {

nlohmann::ordered_json positionJson(Vec3 point) {
  nlohmann::ordered_json json;
  for (int axis = 0; axis < 3; ++axis) json.push_back(point[axis]);
  return json;
}

}  // namespace

nlohmann::ordered_json toJson(const Splice& splice, Vec3 position) {
  nlohmann::ordered_json json;
  json["id"] = splice.id;
  json["net"] = splice.net;
  json["position"] = positionJson(position);
  return json;
}

nlohmann::ordered_json toJson(const Piece& piece, const std::vector<Splice>& splices,
                              const std::vector<std::string>& connectorIds,
                              const std::vector<std::string>& routeIds) {
  nlohmann::ordered_json json;
  json["id"] = piece.id;
  json["net"] = piece.net;
  for (const int side : {0, 1}) {
    const auto& [splice, connector, pin] = piece.ends[side];
    nlohmann::ordered_json& end = json[side == 0 ? "from" : "to"];
    end[splice >= 0 ? "splice" : "connector"] = splice >= 0 ? splices[splice].id : connectorIds[connector];
    if (!pin.empty()) end["pin"] = pin;
  }
  json["diameter"] = piece.diameter;
  if (piece.crossSection) json["crossSection"] = *piece.crossSection;
  for (const int leg : piece.legs) json["legs"].push_back(routeIds[leg]);
  return json;
}

nlohmann::ordered_json toJson(const DuctUse& duct) {
  nlohmann::ordered_json json;
  json["object"] = duct.object;
  json["fill"] = duct.fill;
  json["limit"] = duct.limit;
  json["position"] = positionJson(duct.position);
  return json;
}

}  // namespace loomwright
