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

/** What the scene's minimum lengths did to the harness on show. */
export function MinimumLengths() {
  const [candidate, rules] = [shown.value, routed.value?.scene.rules];
  if (!candidate || !(rules?.minBranchSpacing || rules?.minTerminalToBranch)) return null;
  const { unmended, violations } = candidate;
  return (
    <section aria-label="Minimum lengths">
      <div class="spread">
        <h2>
          Minimum lengths{" "}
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
          ? `As found, it was too short in ${counted(unmended.violations.length, "place")}. Mending changed its cost by ${formatChange(costAt(candidate, weight.value), costAt(unmended, weight.value))}.`
          : violations.length === 0 && "This harness kept them as it was found."}
      </p>
      <SpotList name="Not mended" spots={shortStretches.value} on="grid" />
    </section>
  );
}
