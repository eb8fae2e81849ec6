import { passages } from "../state/inside.js";
import { routed } from "../state/solver.js";
import { counted, formatLength } from "../text/numbers.js";

export function PassageLegend() {
  if (!passages.value) return null;
  const bores = passages.value.map(({ bore }) => bore).sort((a, b) => a - b);
  const ends = new Set(
    [bores[0], bores.at(-1)].map((bore) => formatLength(bore ?? 0, routed.value?.scene.units)),
  );
  return (
    <section class="floating" aria-label="Passages">
      <b>{counted(bores.length, "passage")}</b>
      <span>
        {bores.length > 0
          ? `Gaps that the grid would miss, with a bore of ${[...ends].join(" to ")}`
          : "No gap that the grid misses is of use to these cables."}
      </span>
    </section>
  );
}
