#include <nlohmann/json.hpp>

#include "detail/check/rule_check.h"

namespace loomwright {
namespace {

/// wasm/src/detail.ts describes what this writes.
class DetailWriter {
 public:
  using Json = nlohmann::ordered_json;

  DetailWriter(const Detail& detail, const Scene& scene) : detail_(detail), scene_(scene) {
    int branchPoints = 0;
    for (const DetailJunction& junction : detail.junctions) {
      branchIds_.push_back(junction.connectors.empty() ? "P" + std::to_string(++branchPoints) : "");
    }
  }

  Json whole() const {
    const DetailRules& rules = detail_.rules;
    Json json{{"version", 1},
              {"units", std::array{"mm", "cm", "m", "in"}[static_cast<int>(scene_.unit)]},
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
    Json lengths = Json::object();
    Json ways = Json::object();
    for (std::size_t k = 0; k < scene_.cables.size(); ++k) {
      lengths[scene_.cables[k].id] = detail_.cableLengths[k];
      ways[scene_.cables[k].id] = listOf(detail_.cableBundles[k], bundleId);
    }
    json["cableLengths"] = std::move(lengths);
    json["cableBundles"] = std::move(ways);
    for (const char* key : {"branchPoints", "connectors", "bundles"}) json[key] = Json::array();
    for (std::size_t i = 0; i < detail_.junctions.size(); ++i) addJunction(i, json);
    for (std::size_t i = 0; i < detail_.bundles.size(); ++i) json["bundles"].push_back(bundle(i));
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

  Json cableIds(const std::vector<int>& cables) const {
    return listOf(cables, [&](int cable) { return scene_.cables[cable].id; });
  }

  Json totals() const {
    double cableLength = 0;
    double bundleLength = 0;
    double sag = 0;
    std::size_t clips = 0;
    for (const double length : detail_.cableLengths) cableLength += length;
    for (const DetailBundle& bundle : detail_.bundles) {
      bundleLength += bundle.length;
      clips += bundle.clips.size();
      sag = std::max(sag, bundle.rest.sag);
    }
    Json json{{"cableLength", cableLength},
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
    return json;
  }

  Json end(int junction) const {
    const std::vector<int>& connectors = detail_.junctions[junction].connectors;
    Json json;
    json[connectors.empty() ? "branchPoint" : "connector"] =
        connectors.empty() ? branchIds_[junction] : scene_.connectors[connectors.front()].id;
    return json;
  }

  void addJunction(std::size_t index, Json& json) const {
    const DetailJunction& junction = detail_.junctions[index];
    Json bundles = Json::array();
    for (int i = 0; i < static_cast<int>(detail_.bundles.size()); ++i) {
      for (const int end : detail_.bundles[i].ends) {
        if (end == static_cast<int>(index)) bundles.push_back(bundleId(i));
      }
    }
    Json entry{{"id", branchIds_[index]}, {"position", point(junction.position)}, {"bundles", bundles}};
    if (junction.connectors.empty()) {
      entry["foldedCables"] = cableIds(junction.foldedCables);
      json["branchPoints"].push_back(entry);
    }
    for (const int connector : junction.connectors) {
      entry["id"] = scene_.connectors[connector].id;
      if (detail_.atRest)
        entry["force"] = point(connector == junction.connectors[0] ? junction.force : Vec3{});
      json["connectors"].push_back(entry);
    }
  }

  Json bundle(std::size_t index) const {
    const DetailBundle& bundle = detail_.bundles[index];
    Json radii = Json::array();
    const double straight = 100 * std::max(bundle.minBendRadius, bundle.diameter);
    for (std::size_t i = 0; i < bundle.points.size(); ++i) {
      radii.push_back(brief(std::min(straight, bendRadiusAt(bundle.points, i))));
    }
    Json json{{"id", bundleId(static_cast<int>(index))},
              {"cables", cableIds(bundle.cables)},
              {"diameter", bundle.diameter},
              {"minBendRadius", bundle.minBendRadius},
              {"length", bundle.length},
              {"from", end(bundle.ends[0])},
              {"to", end(bundle.ends[1])}};
    json["clips"] = listOf(bundle.clips, [&](const Clip& clip) {
      Json entry{
          {"position", point(bundle.points[clip.point])},
          {"foot", point(clip.foot)},
          {"normal", point(clip.normal)},
          {"tangent", point(unitOr(bundle.points[clip.point + 1] - bundle.points[clip.point - 1], {}))},
          {"along", clip.along},
          {"object", clip.object}};
      if (detail_.atRest) entry["force"] = point(clip.force);
      return entry;
    });
    json["points"] = listOf(bundle.points, point);
    json["bendRadii"] = std::move(radii);
    if (!detail_.atRest) return json;
    json["sagged"] = listOf(bundle.rest.points, point);
    json["tensions"] = listOf(bundle.rest.tensions, brief);
    json["sag"] = bundle.rest.sag;
    json["contacts"] = listOf(bundle.rest.contacts, [&](const Contact& contact) {
      return Json{
          {"position", point(contact.position)}, {"object", contact.object}, {"force", point(contact.force)}};
    });
    return json;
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
      if (run.openEnd >= 0) entry["joins"] = end(bundle.ends[run.openEnd]);
      json["bundles"].push_back(entry);
    }
    for (std::size_t i = 0; i < board.junctions.size(); ++i) {
      const auto add = [&](const char* key, const std::string& id) {
        json[key].push_back({{"id", id}, {"position", flat(board.junctions[i])}});
      };
      if (!branchIds_[i].empty()) add("branchPoints", branchIds_[i]);
      for (const int connector : detail_.junctions[i].connectors)
        add("connectors", scene_.connectors[connector].id);
    }
    return json;
  }

  const Detail& detail_;
  const Scene& scene_;
  std::vector<std::string> branchIds_;  ///< For each junction; empty at a connector.
};

}  // namespace

std::string toJson(const Detail& detail, const DetailScene& scene) {
  return DetailWriter(detail, scene.scene)
      .whole()
      .dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace loomwright
