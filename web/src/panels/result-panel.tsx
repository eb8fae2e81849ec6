import { useComputed } from "@preact/signals";
import { BoundsPlot } from "../plots/bounds-plot.js";
import { ParetoPlot } from "../plots/pareto-plot.js";
import { BoundsTable, FrontTable } from "../plots/plot-table.js";
import { isSwept, sweep } from "../state/routing.js";
import { atWeight, estimate, playing, settings, snapshot } from "../state/store.js";
import { counted, formatNumber } from "../text/numbers.js";
import { describeGap, stopWords } from "../text/solver.js";
import { CandidateList } from "./candidate-list.js";
import { FinishReport } from "./finish-report.js";
import { MinimumLengths } from "./minimum-lengths.js";

function Bound({ kind, name, value }: { kind: "upper" | "lower"; name: string; value: number | null }) {
  return (
    <div class={`bound ${kind}`}>
      <dt>{name}</dt>
      <dd data-testid={`${kind}-bound`} data-value={value ?? undefined}>
        {value === null ? "–" : formatNumber(value)}
      </dd>
      <dd class="fine">{kind} bound</dd>
    </div>
  );
}

function Verdict() {
  if (!estimate.value || !snapshot.value) return null;
  const { lowerBound, upperBound } = estimate.value;
  const relaxation = atWeight.value?.relaxation;
  const hasBounds = ["auto", "shrh", "exact"].includes(settings.value.method);
  const [headline, rest] = describeGap(lowerBound, upperBound, hasBounds);
  return (
    <>
      <p class="verdict" data-testid="gap">
        <strong>{headline}</strong> {rest}
      </p>
      <dl class="bounds">
        <Bound kind="upper" name="Cost of the best found" value={upperBound} />
        <Bound kind="lower" name="No harness can beat" value={lowerBound} />
      </dl>
      {relaxation !== undefined && (
        <p class="fine" data-testid="relaxation" data-value={relaxation}>
          The LP relaxation's optimum is {formatNumber(relaxation)}.
        </p>
      )}
    </>
  );
}

function Status() {
  const stopped = atWeight.value?.stopped;
  const iterations = atWeight.value?.iterations ?? 0;
  const working = playing.value && snapshot.value?.phase !== "done";
  const going = `${playing.value ? "Improving" : "Paused"}, after ${counted(iterations, "iteration")}.`;
  return (
    <p
      class="status"
      data-testid="status"
      data-working={working}
      data-iterations={iterations}
      data-stopped={stopped}
    >
      {stopped ? stopWords(stopped, settings.value.method) : going}
      {stopped && working && " Trying other weights."}
    </p>
  );
}

export function ResultPanel() {
  const routed = useComputed(() => snapshot.value !== undefined).value;
  const canSweep = useComputed(
    () => settings.value.method !== "auto" && !!snapshot.value && !isSwept(snapshot.value),
  );
  return (
    <aside class="panel result-panel" aria-label="Result">
      {routed && (
        <>
          <section>
            <Verdict />
            <BoundsPlot />
            <Status />
            <BoundsTable />
          </section>
          <MinimumLengths />
          <FinishReport />
          <section>
            <div class="spread">
              <h2>
                Trade-offs <small>Pareto front</small>
              </h2>
              {canSweep.value && (
                <button type="button" class="button small" onClick={sweep}>
                  Sweep the weights
                </button>
              )}
            </div>
            <ParetoPlot />
            <FrontTable />
          </section>
          <CandidateList />
        </>
      )}
    </aside>
  );
}
