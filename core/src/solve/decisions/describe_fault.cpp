#include "solve/decisions/describe_fault.h"

#include "harness/straight_length.h"
#include "scene/wording.h"

namespace loomwright {
namespace {

struct Words {
  std::string what;
  std::string advice;  ///< For where no way was found to keep it.
};

Words wordsFor(const Problem& problem, const Fault& fault) {
  const Scene& scene = *problem.scene();
  const Itinerary& itinerary = problem.itinerary();
  std::vector<int> cables = itinerary.cablesOf(fault.hops);
  const Cable& cable = scene.cables[cables[0]];
  std::sort(cables.begin(), cables.end());
  const auto others =
      static_cast<std::size_t>(std::unique(cables.begin(), cables.end()) - cables.begin()) - 1;
  const std::string name = "Cable " + inQuotes(cable.id);
  const std::string place = formatPoint(fault.position.value_or(problem.grid()->places().point(fault.node)));
  const std::string thickness = name + (others > 0 ? " and " + formatCount(others) + " more are " : " is ") +
                                formatNumber(fault.actual, 3) + " thick, and the ";
  switch (fault.rule) {
    case Violation::Rule::kGrommet:
      return {thickness + "grommet " + inQuotes(scene.waypoints[fault.subject].id) + " at " + place +
                  " takes " + formatNumber(fault.limit, 3) + ".",
              "No other way was found: widen its bore, or add another."};
    case Violation::Rule::kDuctFill:
      return {"Wires fill " + formatNumber(100 * fault.actual, 3) + "% of the duct " +
                  inQuotes(scene.objects[fault.subject].id) + " at " + place + ", where " +
                  formatNumber(100 * fault.limit, 3) + "% is allowed.",
              "No other way was found: make it larger, or add another."};
    case Violation::Rule::kSeparation:
      return {name + " (" + inQuotes(scene.classes[cable.wireClass]) + ") comes within " +
                  formatNumber(fault.actual, 3) + " of " +
                  inQuotes(scene.classes[scene.cables[itinerary.cableOf(fault.rivals[0])].wireClass]) +
                  " cables at " + place + ", where they must keep " +
                  (fault.limit > 0 ? formatNumber(fault.limit) + " apart." : "to bundles of their own."),
              "No way was found to part them: give one class another way, or lower the distance."};
    case Violation::Rule::kLoop:
      return {(fault.subject == kNoNet ? "The bundle of " + inQuotes(cable.id)
                                       : "The net " + inQuotes(scene.nets[fault.subject].id)) +
                  " closes a loop at " + place + ".",
              "No way was found to open it: waypoints, locks or classes that keep apart may force it."};
    case Violation::Rule::kMaxLength: {
      const double straight = straightLengthOf(scene, cable);
      return {name + " is routed " + formatNumber(fault.actual, 4) + " long by way of " + place +
                  ", and may measure " + formatNumber(fault.limit) + ".",
              straight > fault.limit
                  ? "Even straight from stop to stop it would measure " + formatNumber(straight, 4) + "."
                  : "No shorter way was found on the grid, though finishing may shorten it a little."};
    }
    case Violation::Rule::kKeepIn:
      return {name + " leaves the zones that keep it in, at " + place + ".",
              "No way was found inside them: let them hold its connectors, and overlap."};
    case Violation::Rule::kFold:
      return {name + " doubles back in its own bundle, on the way to its stop at " + place + ".",
              "No way through was found: move the waypoint, or change the order of its waypoints."};
    default:
      return {thickness + "gap at " + place + " takes " + formatNumber(fault.limit, 3) + ".",
              "No other way was found: widen the gap, or make another."};
  }
}

}  // namespace

Violation violationOf(const Problem& problem, const Fault& fault, Find::Fault state) {
  Words words = wordsFor(problem, fault);
  if (state == Find::Fault::kUnmendable) words.what += " " + words.advice;
  if (state == Find::Fault::kNotMended) words.what += " The solver was stopped before it had mended this.";
  // A bore is what there is, and the bundle's diameter what is needed.
  const bool isBore = fault.rule == Violation::Rule::kPassage || fault.rule == Violation::Rule::kGrommet;
  return {fault.rule,
          problem.itinerary().cableOf(fault.hops[0]),
          fault.node,
          isBore ? fault.limit : fault.actual,
          isBore ? fault.actual : fault.limit,
          std::move(words.what)};
}

}  // namespace loomwright
