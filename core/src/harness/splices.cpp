#include "harness/splices.h"

#include <algorithm>
#include <set>

#include "harness/bundle_diameter.h"
#include "harness/ducts.h"

namespace loomwright {
namespace {

class Splicer {
 public:
  Splicer(const Scene& scene, Network& network, const std::vector<FinishedLine>& finished)
      : scene_(scene), whole_(network), network_(network), sites_(scene, whole_, finished) {
    for (const Connector& connector : scene.connectors) names_.insert(connector.id);
    for (const Cable& cable : scene.cables) names_.insert(cable.id);
    for (const Net& net : scene.nets) names_.insert(net.id);
  }

  Splicing run() {
    splicesOnWay_.resize(scene_.cables.size());
    const std::vector<LockedSplice> locked = lockedSplicesOf(scene_);
    std::vector<std::vector<Fork>> forks;
    for (int net = 0; net < static_cast<int>(scene_.nets.size()); ++net)
      forks.push_back(forksOf(net, locked));
    for (std::size_t net = 0; net < forks.size(); ++net) placeSplices(scene_.nets[net], forks[net]);
    cutBundles();
    network_.cableBundles.resize(scene_.nets[0].firstLeg);
    for (int cable = 0; cable < scene_.nets[0].firstLeg; ++cable)
      network_.cableBundles[cable] = waysOf(cable)[0];
    for (const Net& net : scene_.nets) {
      for (std::size_t end = 1; end < net.ends.size(); ++end) addPieces(net, end);
    }
    fillBundles();
    return std::move(result_);
  }

 private:
  std::string claim(const std::string& name) {
    std::string id = name;
    for (int count = 2; !names_.insert(id).second; ++count) id = name + " (" + std::to_string(count) + ")";
    return id;
  }

  /// A limb that forks, and the splice that a lock holds on it, if any.
  struct Fork {
    Limb limb;
    SpliceSite site{};
    std::string id{};
  };

  std::vector<Fork> forksOf(int net, const std::vector<LockedSplice>& locked) {
    std::vector<Fork> forks;
    for (const Limb& limb : limbsOf(scene_, whole_, scene_.nets[net])) {
      if (limb.parent < 0 || limb.branches.size() < 2) continue;
      Fork& fork = forks.emplace_back(Fork{limb});
      for (const LockedSplice& splice : locked) {
        if (splice.net != net || !fork.id.empty() || names_.count(splice.lock->id) > 0) continue;
        fork.site = sites_.findAt(limb, splice.position());
        if (fork.site.bundle >= 0) fork.id = claim(splice.lock->id), sites_.take(fork.site);
      }
    }
    return forks;
  }

  void placeSplices(const Net& net, const std::vector<Fork>& forks) {
    std::vector<bool> isLocked(scene_.cables.size());
    if (std::any_of(forks.begin(), forks.end(), [](const Fork& fork) { return !fork.id.empty(); })) {
      for (const Lock& lock : scene_.locks) {
        for (const int cable : lock.cables) isLocked[cable] = true;
      }
    }
    int count = 0;
    for (auto [limb, site, id] : forks) {
      if (id.empty()) {
        site = sites_.find(limb);
        // A locked fork with no splice of its own shared the one before, and still does.
        const bool shared =
            std::all_of(limb.legs.begin(), limb.legs.end(), [&](int leg) { return isLocked[leg]; });
        if ((site.fault != nullptr || shared) && limb.parent > 0) continue;
        sites_.take(site);
        while (id.empty() || !names_.insert(id).second) id = net.id + ".S" + std::to_string(++count);
      }
      result_.sites.push_back(site);
      const int splice = static_cast<int>(network_.splices.size());
      network_.splices.push_back({id, net.id, static_cast<int>(network_.junctions.size())});
      network_.junctions.push_back({valueAt(whole_.bundles[site.bundle].points, site.at), {}, splice});
      for (const int leg : limb.legs) splicesOnWay_[leg].push_back(splice);
    }
  }

  int junctionAt(const SpliceSite& site) const {
    std::size_t splice = 0;
    while (result_.sites[splice].bundle != site.bundle || result_.sites[splice].at != site.at) ++splice;
    return network_.splices[splice].junction;
  }

  void cutBundles() {
    result_.parts.resize(whole_.bundles.size());
    for (int source = 0; source < static_cast<int>(whole_.bundles.size()); ++source) {
      const Bundle& whole = whole_.bundles[source];
      std::vector<int>& parts = result_.partsOf.emplace_back();
      std::vector<SpliceSite> cuts = sites_.takenOn(source);
      cuts.push_back({-1, 0, static_cast<double>(whole.points.size() - 1), whole.length});
      SpliceSite from;
      for (const SpliceSite& to : cuts) {
        const int index = parts.empty() ? source : static_cast<int>(network_.bundles.size());
        if (index != source) network_.bundles.emplace_back(), result_.parts.emplace_back();
        result_.parts[index] = {source, {from.at, to.at}, from.along};
        network_.bundles[index] = {{from.bundle < 0 ? whole.ends[0] : junctionAt(from),
                                    to.bundle < 0 ? whole.ends[1] : junctionAt(to)},
                                   {},
                                   whole.diameter,
                                   to.along - from.along,
                                   partOf(whole.points, {from.at, to.at})};
        parts.push_back(index);
        from = to;
      }
    }
  }

  /// A route's bundles as they are now: those up to each of its own splices, and those after the last.
  std::vector<std::vector<int>> waysOf(int cable) const {
    const std::vector<int>& splices = splicesOnWay_[cable];
    const std::vector<Limb::Step> steps = stepsOf(scene_, whole_, cable);
    std::vector<std::vector<int>> ways(1);
    for (std::size_t depth = 0; depth < steps.size(); ++depth) {
      const auto [source, reversed] = steps[depth];
      const std::vector<int>& parts = result_.partsOf[source];
      for (std::size_t i = 0; i < parts.size(); ++i) {
        const int part = parts[reversed ? parts.size() - 1 - i : i];
        ways.back().push_back(part);
        if (ways.size() > splices.size()) continue;
        const int next = splices[ways.size() - 1];
        if (result_.sites[next].depth == depth &&
            network_.bundles[part].ends[reversed ? 0 : 1] == network_.splices[next].junction)
          ways.emplace_back();
      }
    }
    return ways;
  }

  /// A piece is named for where it leads, so that it keeps its name when others change.
  void addPieces(const Net& net, std::size_t end) {
    const int leg = net.firstLeg + static_cast<int>(end) - 1;
    const std::vector<int>& splices = splicesOnWay_[leg];
    const std::vector<std::vector<int>> ways = waysOf(leg);
    Piece::End from{-1, net.ends[0].connector, net.ends[0].pin};
    for (std::size_t i = 0; i < ways.size(); ++i) {
      const Piece::End to = i < splices.size() ? Piece::End{splices[i]}
                                               : Piece::End{-1, net.ends[end].connector, net.ends[end].pin};
      if (to.splice >= 0 && !network_.splices[to.splice].pieces.empty()) {
        network_.pieces[network_.splices[to.splice].pieces[0] - network_.firstPiece()].legs.push_back(leg);
      } else {
        const std::string& goal = to.splice >= 0 ? network_.splices[to.splice].id : scene_.cables[leg].id;
        for (const int splice : {to.splice, from.splice}) {
          if (splice >= 0)
            network_.splices[splice].pieces.push_back(static_cast<int>(network_.cableBundles.size()));
        }
        network_.pieces.push_back(
            {claim(net.id + "/" + goal.substr(net.id.size() + 1)), net.id, {from, to}, {leg}});
        network_.cableBundles.push_back(ways[i]);
      }
      from = to;
    }
  }

  void fillBundles() {
    std::vector<double> diameters;
    for (std::size_t cable = 0; cable < network_.firstPiece(); ++cable)
      diameters.push_back(scene_.cables[cable].diameter);
    for (Piece& piece : network_.pieces) {
      const Net::Gauge gauge = scene_.nets[scene_.cables[piece.legs[0]].net].gaugeOf(piece.legs);
      diameters.push_back(piece.diameter = gauge.diameter);
      piece.crossSection = gauge.crossSection;
    }
    for (int cable = 0; cable < static_cast<int>(diameters.size()); ++cable) {
      for (const int bundle : network_.cableBundles[cable]) {
        std::vector<int>& cables = network_.bundles[bundle].cables;
        if (cables.empty() || cables.back() != cable) cables.push_back(cable);
      }
    }
    for (Bundle& bundle : network_.bundles) {
      std::vector<double> wires;
      for (const int cable : bundle.cables) wires.push_back(diameters[cable]);
      bundle.diameter = bundleDiameter(wires);
    }
  }

  const Scene& scene_;
  const Network whole_;
  Network& network_;
  SpliceSites sites_;
  std::set<std::string> names_;
  std::vector<std::vector<int>> splicesOnWay_;  ///< For each leg, from the net's first end on.
  Splicing result_;
};

}  // namespace

Splicing spliceNets(const Scene& scene, Network& network, const std::vector<FinishedLine>& finished) {
  return scene.nets.empty() ? Splicing{} : Splicer(scene, network, finished).run();
}

std::vector<DuctUse> ductUses(const Scene& scene, const Network& network) {
  std::vector<DuctUse> uses;
  std::vector<LoadedLine> lines;
  for (const Duct& duct : ductsOf(scene)) {
    for (std::size_t i = lines.size(); i < network.bundles.size(); ++i) {
      const Bundle& bundle = network.bundles[i];
      lines.push_back({{bundle.points.data(), bundle.points.size()}, wireArea(scene, bundle.cables)});
    }
    const DuctFill fullest = fillOf(duct, lines);
    uses.push_back({duct.object, fullest.fill, duct.limit, fullest.position});
  }
  return uses;
}

Network spliced(const Scene& scene, Network network) {
  network.ducts = ductUses(scene, network);
  spliceNets(scene, network, {});
  return network;
}

}  // namespace loomwright
