import { useSignal } from "@preact/signals";
import { choose, costAt, estimate, project, shown, snapshot, weight } from "../state/store.js";
import { formatLength, formatPercent } from "../text/numbers.js";
import { ShowMore } from "./show-more.js";

const FIRST_ROWS = 12;

/** The harnesses on the Pareto front and then the others, each by their cost at the slider's weight. */
export function CandidateList() {
  const limit = useSignal(FIRST_ROWS);
  const [best, units] = [estimate.value, project.value?.scene.units];
  if (!best || !snapshot.value) return null;
  const ranked = snapshot.value.candidates
    .map((candidate) => ({ candidate, cost: costAt(candidate, weight.value) }))
    .sort((a, b) => Number(b.candidate.pareto) - Number(a.candidate.pareto) || a.cost - b.cost);
  return (
    <section>
      <h2>
        Harnesses <small>{ranked.length} found</small>
      </h2>
      <div class="candidate fine" aria-hidden="true">
        <span>No.</span>
        <span>Cable</span>
        <span>Bundle</span>
        <span>Branches</span>
        <span>Cost</span>
      </div>
      <ul class="rows" aria-label="Harnesses">
        {ranked.slice(0, limit.value).map(({ candidate, cost }) => {
          const { id, pareto, cableLength, bundleLength, branchPoints } = candidate;
          const [cable, bundle] = [formatLength(cableLength, units), formatLength(bundleLength, units)];
          const excess =
            id === best.candidate.id ? "best" : `+${formatPercent(cost / best.upperBound - 1 || 0)}`;
          return (
            <li key={id}>
              <button
                type="button"
                class="row candidate"
                data-id={id}
                data-pareto={pareto}
                aria-label={`Harness ${id}: ${cable} of cable, ${bundle} of bundle, ${branchPoints.length} branch points, cost ${excess}`}
                aria-pressed={id === shown.value?.id}
                onClick={() => choose(candidate)}
              >
                <span>{id}</span>
                <span>{cable}</span>
                <span>{bundle}</span>
                <span>{branchPoints.length}</span>
                <span>{excess}</span>
              </button>
            </li>
          );
        })}
      </ul>
      <ShowMore limit={limit} total={ranked.length} />
    </section>
  );
}
