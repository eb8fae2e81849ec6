import { costAt } from "../project/figures.js";
import { shown } from "../state/harness.js";
import { weight } from "../state/project.js";
import { routed } from "../state/solver.js";
import { shortStretches } from "../state/spots.js";
import { counted, formatChange } from "../text/numbers.js";
import { showDialog } from "../widgets/dialog.js";
import { SpotList } from "./spot-list.js";

const compare = () =>
  showDialog(import("../compare/compare-dialog.js").then(({ BeforeAndAfterDialog }) => BeforeAndAfterDialog));

/** What the scene's minimum lengths, and the bores of its gaps, did to the harness on show. */
export function MinimumLengths() {
  const [candidate, rules] = [shown.value, routed.value?.scene.rules];
  const hasLengths = !!(rules?.minBranchSpacing || rules?.minTerminalToBranch);
  if (!candidate || !(hasLengths || candidate.unmended || candidate.violations.length > 0)) return null;
  const { unmended, violations } = candidate;
  const hasGaps = [...violations, ...(unmended?.violations ?? [])].some(({ rule }) => rule === "passage");
  const name = hasLengths ? `Minimum lengths${hasGaps ? " and gaps" : ""}` : "Narrow gaps";
  const fault = hasLengths ? `too short${hasGaps ? " or too thick" : ""}` : "too thick";
  return (
    <section aria-label={name}>
      <div class="spread">
        <h2>
          {name}{" "}
          <small data-broken={violations.length > 0}>{violations.length > 0 ? "broken" : "kept"}</small>
        </h2>
        {unmended && (
          <button type="button" class="button small" onClick={compare}>
            Before and after
          </button>
        )}
      </div>
      <p class="fine">
        {unmended
          ? `As found, it was ${fault} in ${counted(unmended.violations.length, "place")}. Mending changed its cost by ${formatChange(costAt(candidate, weight.value), costAt(unmended, weight.value))}.`
          : violations.length === 0 && "This harness kept them as it was found."}
      </p>
      <SpotList name="Not mended" spots={shortStretches.value} on="grid" />
    </section>
  );
}
