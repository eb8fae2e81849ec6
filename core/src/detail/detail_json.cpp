#include <nlohmann/json.hpp>
#include <numeric>

#include "detail/check/rule_check.h"
#include "io/network_json.h"
#include "scene_schema.h"

namespace loomwright {
namespace {

/// wasm/src/detail.ts describes what this writes.
class DetailWriter {
 public:
  using Json = nlohmann::ordered_json;

  DetailWriter(const Detail& detail, const Scene& scene)
      : detail_(detail),
        scene_(scene),
        connectorIds_(idsOf(scene.connectors)),
        cableIds_(idsOf(scene.cables)),
        network_(detail, connectorIds_, cableIds_) {}

  Json whole() const {
    const DetailRules& rules = detail_.rules;
    Json json{{"version", 1},
              {"units", schema::kUnits[static_cast<int>(scene_.unit)]},
              {"atRest", detail_.atRest},
              {"rules",
               {{"minBranchSpacing", rules.minBranchSpacing},
                {"minTerminalToBranch", rules.minTerminalToBranch},
                {"bendRadiusFactor", rules.bendRadiusFactor},
                {"clipSpacing", {rules.clipSpacing.least, rules.clipSpacing.greatest}},
                {"branchToClip", {rules.branchToClip.least, rules.branchToClip.greatest}},
                {"maxClipHeight", rules.maxClipHeight}}},
              {"totals", totals()}};
    json["violations"] = listOf(detail_.violations, [&](const DetailViolation& v) { return violation(v); });
    json["warnings"] = listOf(detail_.warnings, [&](const StretchWarning& warning) {
      return Json{{"cable", network_.cableId(warning.cable)},
                  {"stretch", warning.stretch},
                  {"position", point(warning.position)},
                  {"message", warning.message}};
    });
    Json::object_t& routed = (json["routedLengths"] = Json::object()).get_ref<Json::object_t&>();
    for (std::size_t k = 0; k < detail_.cableBundles.size(); ++k)
      routed.emplace_back(network_.cableId(k), detail_.routedLengths[k]);
    network_.write(
        json,
        [&](Json& entry, const DetailJunction& junction, int connector) {
          addTo(entry, junction, connector);
        },
        [&](Json& entry, const DetailBundle& bundle) { addTo(entry, bundle); });
    json["formboard"] = formboard();
    return json;
  }

 private:
  static Json point(Vec3 p) { return Json::array({p.x, p.y, p.z}); }
  static Json flat(Vec3 p) { return Json::array({p.x, p.y}); }

  /// To four digits, which is all that a colour scale needs.
  static double brief(double value) {
    if (std::abs(value) < 1e-15) return 0;
    const double scale = std::pow(10.0, std::max(0.0, 3 - std::floor(std::log10(std::abs(value)))));
    return std::round(value * scale) / scale;
  }

  template <class Item, class Write>
  static Json listOf(const std::vector<Item>& items, Write write) {
    Json list = Json::array();
    for (const Item& item : items) list.push_back(write(item));
    return list;
  }

  Json totals() const {
    double cableLength = 0;
    double bundleLength = 0;
    double sag = 0;
    std::size_t clips = 0;
    for (std::size_t k = 0; k < detail_.cableBundles.size(); ++k) cableLength += detail_.cableLength(k);
    for (const DetailBundle& bundle : detail_.bundles) {
      bundleLength += bundle.length;
      clips += bundle.clips.size();
      sag = std::max(sag, bundle.rest.sag);
    }
    const double routed = std::accumulate(detail_.routedLengths.begin(), detail_.routedLengths.end(), 0.0);
    Json json{{"cableLength", cableLength},
              {"routedCableLength", routed},
              {"stretch", routed > 0 ? cableLength / routed : 1},
              {"loops", loopsOf(detail_)},
              {"bundleLength", bundleLength},
              {"mass", detail_.mass},
              {"clips", clips},
              {"violations", detail_.violations.size()}};
    if (detail_.atRest) json["sag"] = sag;
    return json;
  }

  static Json violation(const DetailViolation& violation) {
    Json json{{"rule", violation.rule},     {"bundle", bundleId(violation.bundle)},
              {"actual", violation.actual}, {"position", point(violation.position)},
              {"limit", violation.limit},   {"message", violation.message}};
    if (violation.otherBundle >= 0) json["otherBundle"] = bundleId(violation.otherBundle);
    if (violation.clipHeight > 0) json["clipHeight"] = violation.clipHeight;
    return json;
  }

  void addTo(Json& json, const DetailJunction& junction, int connector) const {
    if (junction.isBranchPoint()) {
      json["foldedCables"] = network_.cableIds(junction.foldedCables);
    } else if (detail_.atRest) {
      json["force"] = point(connector == junction.connectors[0] ? junction.force : Vec3{});
    }
  }

  void addTo(Json& json, const DetailBundle& bundle) const {
    Json radii = Json::array();
    const double straight = 100 * std::max(bundle.minBendRadius, bundle.diameter);
    for (std::size_t i = 0; i < bundle.points.size(); ++i) {
      radii.push_back(brief(std::min(straight, bendRadiusAt(bundle.points, i))));
    }
    for (const int end : {0, 1}) {
      const DetailJunction& junction = detail_.junctions[bundle.ends[end]];
      if (junction.splice >= 0)
        (end == 0 ? radii.front() : radii.back()) = brief(std::min(straight, junction.bendRadius));
    }
    json["minBendRadius"] = bundle.minBendRadius;
    json["clips"] = listOf(bundle.clips, [&](const Clip& clip) {
      Json entry{{"position", point(bundle.points[clip.point])},
                 {"foot", point(clip.foot)},
                 {"normal", point(clip.normal)},
                 {"tangent", point(tangentAt(bundle.points, clip.point))},
                 {"along", clip.along},
                 {"object", clip.object}};
      if (clip.waypoint >= 0) entry["waypoint"] = scene_.waypoints[clip.waypoint].id;
      if (detail_.atRest) entry["force"] = point(clip.force);
      return entry;
    });
    json["points"] = listOf(bundle.points, point);
    json["bendRadii"] = std::move(radii);
    if (!detail_.atRest) return;
    json["sagged"] = listOf(bundle.rest.points, point);
    json["tensions"] = listOf(bundle.rest.tensions, brief);
    json["sag"] = bundle.rest.sag;
    json["contacts"] = listOf(bundle.rest.contacts, [&](const Contact& contact) {
      return Json{
          {"position", point(contact.position)}, {"object", contact.object}, {"force", point(contact.force)}};
    });
  }

  Json formboard() const {
    const Formboard& board = detail_.formboard;
    Json json{{"size", flat(board.size)}};
    for (const char* key : {"bundles", "connectors", "branchPoints"}) json[key] = Json::array();
    for (std::size_t i = 0; i < board.bundles.size(); ++i) {
      const Formboard::Run& run = board.bundles[i];
      const DetailBundle& bundle = detail_.bundles[i];
      const auto place = [&](const Clip& clip) {
        return flat(mix(run.ends[0], run.ends[1], clip.along / bundle.length));
      };
      Json entry{{"id", bundleId(static_cast<int>(i))},
                 {"points", Json::array({flat(run.ends[0]), flat(run.ends[1])})},
                 {"clips", listOf(bundle.clips, place)}};
      if (run.openEnd >= 0) entry["joins"] = network_.end(bundle.ends[run.openEnd]);
      json["bundles"].push_back(entry);
    }
    for (std::size_t i = 0; i < board.junctions.size(); ++i) {
      const auto add = [&](const char* key, const std::string& id) {
        json[key].push_back({{"id", id}, {"position", flat(board.junctions[i])}});
      };
      if (detail_.junctions[i].isBranchPoint()) add("branchPoints", network_.junctionId(i));
      if (detail_.junctions[i].splice >= 0) add("splices", network_.junctionId(i));
      for (const int connector : detail_.junctions[i].connectors)
        add("connectors", scene_.connectors[connector].id);
    }
    return json;
  }

  const Detail& detail_;
  const Scene& scene_;
  std::vector<std::string> connectorIds_;
  std::vector<std::string> cableIds_;
  NetworkWriter<Detail> network_;
};

}  // namespace

std::string toJson(const Detail& detail, const DetailScene& scene) {
  return DetailWriter(detail, scene.scene)
      .whole()
      .dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace loomwright
