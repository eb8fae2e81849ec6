/** What the finished harness measures, what it loads, and which rules it breaks. */

import { useComputed, useSignal } from "@preact/signals";
import type { Detail, Scene } from "loomwright";
import { useMemo } from "preact/hooks";
import { finishingShare } from "../state/details.js";
import { finished, isFinishing, whyUnfinished } from "../state/finishing.js";
import { routed } from "../state/solver.js";
import { ductSpots, violations } from "../state/spots.js";
import { formatForce, formatMass, strength } from "../text/finishing.js";
import { counted, formatChange, formatLength } from "../text/numbers.js";
import { tensionRange } from "../view/harness/measures.js";
import { ClipRemedies } from "./clip-remedies.js";
import { SpotList } from "./spot-list.js";

/** Clips or contacts, the most loaded first. */
function loadedSpots({ bundles }: Detail, { objects = [] }: Scene, kind: "clips" | "contacts") {
  return bundles
    .flatMap((bundle) =>
      (bundle[kind] ?? []).map(({ position, object, force }, at) => {
        const [value, solid] = [formatForce(strength(force)), objects[object]?.id ?? `object ${object + 1}`];
        return {
          position,
          size: 4 * bundle.diameter,
          newtons: strength(force),
          value,
          name:
            kind === "clips" ? `Clip ${bundle.id}.${at + 1} on ${solid}` : `${bundle.id} lies on ${solid}`,
          message: `The harness at rest loads it with ${value}.`,
        };
      }),
    )
    .sort((a, b) => b.newtons - a.newtons);
}

function saggingSpots({ bundles, units }: Detail) {
  return bundles
    .filter(({ sag = 0, diameter }) => sag > 0.01 * diameter)
    .sort((a, b) => (b.sag ?? 0) - (a.sag ?? 0))
    .map(({ id, points, sagged = points, sag = 0, length }) => {
      const drop = (at: number) => (points[at]?.[2] ?? 0) - (sagged[at]?.[2] ?? 0);
      const lowest = points.reduce((most, _, at) => (drop(at) > drop(most) ? at : most), 0);
      const value = formatLength(sag, units);
      const position = sagged[lowest] ?? [0, 0, 0];
      return {
        position,
        size: length / 4,
        value,
        name: `Bundle ${id}`,
        message: `It drops by ${value} here.`,
      };
    });
}

function stretchedSpots({ warnings, cableLengths }: Detail) {
  return warnings.map(({ cable, stretch, position, message }) => ({
    position,
    size: (cableLengths[cable] ?? 0) / 4,
    name: cable,
    value: formatChange(stretch, 1),
    message,
  }));
}

function spliceSpots({ splices = [] }: Detail) {
  return splices.map(({ id, net, pieces, position }) => ({
    position,
    size: 0,
    name: id,
    value: counted(pieces.length, "piece"),
    message: `It joins ${pieces.join(", ")} of the net ${net}.`,
  }));
}

function Report({ detail, scene }: { detail: Detail; scene: Scene }) {
  const { totals, units } = detail;
  const { clips, contacts, sagging, stretched, ducts, splices, tension } = useMemo(
    () => ({
      clips: loadedSpots(detail, scene, "clips"),
      contacts: loadedSpots(detail, scene, "contacts"),
      sagging: saggingSpots(detail),
      stretched: stretchedSpots(detail),
      ducts: ductSpots(detail, scene),
      splices: spliceSpots(detail),
      tension: tensionRange(detail)[1],
    }),
    [detail, scene],
  );
  const facts = {
    Cable: formatLength(totals.cableLength, units),
    Bundle: formatLength(totals.bundleLength, units),
    "Against routed": formatChange(totals.cableLength, totals.routedCableLength),
    "Closed loops": `${totals.loops}`,
    Mass: formatMass(totals.mass),
    "Most sag": formatLength(totals.sag ?? 0, units),
    "Most tension": formatForce(tension),
    Touches: contacts.length > 0 ? counted(contacts.length, "place") : "nothing",
  };
  return (
    <>
      <dl class="facts">
        {Object.entries(facts).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <ClipRemedies detail={detail} scene={scene} />
      <SpotList name="Violations" spots={violations.value} on="finished" />
      <SpotList name="Much longer than routed" spots={stretched} on="finished" />
      <SpotList name="Duct fill" spots={ducts} on="finished" />
      <SpotList name="Splices" spots={splices} on="finished" />
      <SpotList name="Forces on clips" spots={clips} on="finished" />
      <SpotList name="Contacts" spots={contacts} on="rest" />
      <SpotList name="Sag" spots={sagging} on="rest" />
    </>
  );
}

function headline(): string {
  if (whyUnfinished.value) return "Failed";
  if (!finished.value)
    return finishingShare.value > 0 ? `Smoothing, ${Math.floor(100 * finishingShare.value)}%` : "Smoothing…";
  const { length: stretched } = finished.value.warnings;
  const broken =
    violations.value.length > 0 ? counted(violations.value.length, "violation") : "No rule broken";
  return stretched > 0 ? `${broken}, ${stretched} stretched` : broken;
}

export function FinishReport() {
  const open = useSignal(false);
  const [detail, scene] = [finished.value, useComputed(() => routed.value?.scene).value];
  return (
    <details
      class="fold finish-report"
      data-testid="finished"
      data-violations={detail?.violations.length}
      aria-busy={isFinishing.value}
      onToggle={(event) => {
        open.value = event.currentTarget.open;
      }}
    >
      <summary>
        Finished harness{" "}
        <small class="count" data-broken={violations.value.length > 0 || !!whyUnfinished.value}>
          {headline()}
        </small>
      </summary>
      {whyUnfinished.value && <p class="about">{whyUnfinished.value}</p>}
      {open.value && detail && scene && <Report detail={detail} scene={scene} />}
    </details>
  );
}
