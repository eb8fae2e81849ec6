/** Two harnesses side by side: any two candidates, or one before and after the minimum lengths. */

import "./compare.css";
import { useSignal } from "@preact/signals";
import type { Candidate, Detail } from "loomwright";
import type { ComponentChildren } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { costAt, nameOf, roughLengths } from "../project/figures.js";
import { FormSwitch } from "../stage/form-bar.js";
import { finishAs, form } from "../state/finishing.js";
import { hold, shown } from "../state/harness.js";
import { weight } from "../state/project.js";
import { groupByTopology } from "../state/ranking.js";
import type { Routed } from "../state/solver.js";
import { routed, snapshot } from "../state/solver.js";
import { routingSpots, takesClips, violationSpots } from "../state/spots.js";
import { useFinished } from "../state/use-finished.js";
import type { Form } from "../text/finishing.js";
import { formatChange, formatLength, formatNumber } from "../text/numbers.js";
import { closeDialog, Dialog } from "../widgets/dialog.js";
import { SideView } from "./side-view.js";

type Pair<Item> = [Item, Item];

type Figure = [name: string, kind: "length" | "count" | "cost", value: number | undefined];

/** The harness in hand may be none of the solver's, and then has no number. */
const titleOf = (one: Candidate) => `Harness ${one.id < 0 ? nameOf(one) : one.id}`;

function figuresOf(candidate: Candidate, detail: Detail | undefined, as: Form): Figure[] {
  const lengths = as === "grid" ? roughLengths(candidate) : detail?.totals;
  const own: Figure[] =
    as === "grid"
      ? [
          ["Common length", "length", candidate.commonLength],
          ["Branch points", "count", candidate.branchPoints.length],
          ["Closed loops", "count", candidate.network?.loops ?? 0],
          ["Rules broken", "count", candidate.violations.length],
        ]
      : [
          ["Most sag", "length", detail?.totals.sag],
          ["Clips", "count", detail?.totals.clips],
          ["Violations", "count", detail?.totals.violations],
        ];
  return [
    [`Cost at weight ${weight.value.toFixed(2)}`, "cost", costAt(candidate, weight.value)],
    ["Cable length", "length", lengths?.cableLength],
    ["Bundle length", "length", lengths?.bundleLength],
    ...own,
  ];
}

function Figures({ names, figures, setting }: { names: Pair<string>; figures: Figure[][]; setting: Routed }) {
  const words = ([, kind, value]: Figure) => {
    if (value === undefined) return "…";
    return kind === "length"
      ? formatLength(value, setting.scene.units)
      : formatNumber(value, kind === "cost" ? 4 : 1);
  };
  const change = ([, kind, from]: Figure, [, , to]: Figure) => {
    if (from === undefined || to === undefined) return "";
    if (kind !== "count") return formatChange(to, from);
    return to === from ? "0" : `${to > from ? "+" : "−"}${Math.abs(to - from)}`;
  };
  return (
    <table class="figures">
      <thead>
        <tr>
          <td />
          {[...names, "Change"].map((name) => (
            <th key={name}>{name}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {figures[0]?.map((left, at) => {
          const right = figures[1]?.[at] as Figure;
          return (
            <tr key={left[0]}>
              <th>{left[0]}</th>
              <td>{words(left)}</td>
              <td>{words(right)}</td>
              <td>{change(left, right)}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

interface ComparisonProps {
  title: string;
  about: string;
  names: Pair<string>;
  candidates: Pair<Candidate>;
  firstForm: Form;
  head(side: 0 | 1): ComponentChildren;
}

function Comparison({ title, about, names, candidates, firstForm, head }: ComparisonProps) {
  const setting = useMemo(() => routed.value as Routed, []);
  const isOutdated = routed.value?.key !== setting.key;
  useEffect(() => {
    if (isOutdated) closeDialog();
  }, [isOutdated]);
  const as = useSignal(firstForm);
  const camera: Parameters<typeof SideView>[0]["camera"] = useSignal(undefined);
  const wanted = as.value !== "grid";
  const finished = [
    useFinished(candidates[0], setting, wanted),
    useFinished(candidates[1], setting, wanted),
  ] as const;
  const sides = [0, 1] as const;
  const spotsOf = (side: 0 | 1) => {
    const { detail } = finished[side];
    if (!wanted || !detail) return routingSpots(candidates[side]);
    return violationSpots(detail).filter(({ isOfClips }) => !isOfClips || takesClips(setting.scene));
  };
  return (
    <Dialog title={title} wide>
      <div class="spread comparison-head">
        <p class="about">{finished.find(({ error }) => error)?.error ?? about}</p>
        <FormSwitch
          choice={as.value}
          onChoose={(form) => {
            as.value = form;
          }}
          busy={finished.some(({ detail, error }) => !detail && !error)}
        />
      </div>
      <div class="comparison">
        {sides.map((side) => (
          <section key={side} aria-label={side === 0 ? "First harness" : "Second harness"}>
            <div class="spread">{head(side)}</div>
            <SideView
              name={names[side]}
              setting={setting}
              candidate={candidates[side]}
              finish={finishAs(finished[side].detail, as.value)}
              spots={spotsOf(side)}
              camera={camera}
            />
          </section>
        ))}
      </div>
      <Figures
        names={names}
        setting={setting}
        figures={sides.map((side) => figuresOf(candidates[side], finished[side].detail, as.value))}
      />
    </Dialog>
  );
}

/** It starts with the best harness, beside the one on show or else the best of another layout. */
export function CompareDialog() {
  // The solver goes on behind the dialog, but the choices stay put.
  const groups = useMemo(
    () =>
      groupByTopology(
        [...new Set([...(snapshot.peek()?.candidates ?? []), ...[shown.peek() ?? []].flat()])],
        weight.peek(),
      ),
    [],
  );
  const all = groups.flat();
  const best = all[0] as Candidate;
  const other = shown.peek() === best ? (groups[1]?.[0] ?? all[1]) : shown.peek();
  const pair = useSignal<Pair<Candidate>>([best, other ?? best]);
  const units = routed.value?.scene.units;
  const head = (side: 0 | 1) => (
    <>
      <select
        aria-label={side === 0 ? "First harness" : "Second harness"}
        value={pair.value[side].id}
        onChange={({ currentTarget }) => {
          const picked = all.find(({ id }) => `${id}` === currentTarget.value) as Candidate;
          pair.value = pair.value.with(side, picked) as Pair<Candidate>;
        }}
      >
        {groups.map((group, rank) => (
          <optgroup key={rank} label={`Layout ${rank + 1}`}>
            {group.map((one) => (
              <option key={one.id} value={one.id}>
                {`${titleOf(one)}: ${formatLength(roughLengths(one).cableLength, units)} in ${formatLength(roughLengths(one).bundleLength, units)}`}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
      <button
        type="button"
        class="button"
        onClick={() => {
          hold(pair.value[side]);
          closeDialog();
        }}
      >
        Use
      </button>
    </>
  );
  return (
    <Comparison
      title="Compare two harnesses"
      about="Drag either view, and both turn. Rings mark broken rules."
      names={pair.value.map(titleOf) as Pair<string>}
      candidates={pair.value}
      firstForm={form.peek()}
      head={head}
    />
  );
}

export function BeforeAndAfterDialog() {
  const pair = useMemo((): Pair<Candidate> => {
    const mended = shown.peek() as Candidate;
    return [{ ...mended, ...mended.unmended }, mended];
  }, []);
  return (
    <Comparison
      title="Before and after mending"
      about="Cables leave gaps that they overfill, and branch points are moved or merged until no stretch is too short. Rings mark what is wrong."
      names={["Before", "After"]}
      candidates={pair}
      firstForm="grid"
      head={(side) => <h3>{side === 0 ? "Before: as the method found it" : "After: mended"}</h3>}
    />
  );
}
