/** The harness on show, as the files that a workshop or another tool needs. */

import { signal } from "@preact/signals";
import type { Candidate, Scene } from "loomwright";
import { billOfMaterials, cutList, glb, kbl } from "loomwright/export";
import { NumberField } from "../edit/panels/fields.js";
import { withoutMarks } from "../edit/routable.js";
import { Dialog } from "../panels/dialog.js";
import { download } from "../platform/files.js";
import { committed, sceneName } from "../state/draft.js";
import { fail, shown } from "../state/store.js";
import { counted, formatLength, MILLIMETRES } from "../text/numbers.js";
import { whyNoHarness } from "./saving.js";

/** The length is in millimetres, so that it carries over between scenes. */
const allowance = signal({ millimetres: 0, percent: 0 });

const FORMATS = {
  cutList: { write: cutList, ending: "cut-list.csv", type: "text/csv" },
  billOfMaterials: { write: billOfMaterials, ending: "materials.csv", type: "text/csv" },
  glb: { write: glb, ending: "glb", type: "model/gltf-binary" },
  kbl: { write: kbl, ending: "kbl", type: "application/xml" },
};

const perUnit = () => MILLIMETRES[committed.value?.units ?? "mm"];

export async function exportHarness(format: keyof typeof FORMATS): Promise<void> {
  try {
    if (whyNoHarness.value) throw new Error(whyNoHarness.value);
    const { write, ending, type } = FORMATS[format];
    const scene = { ...withoutMarks(committed.value as Scene), name: sceneName.value };
    const options = {
      allowance: allowance.value.millimetres / perUnit(),
      allowancePercent: allowance.value.percent,
    };
    const content = await write(scene, shown.value as Candidate, undefined, options);
    download(`${sceneName.value}.${ending}`, new Blob([content as BlobPart], { type }));
  } catch (error) {
    fail(error);
  }
}

export function CutListDialog() {
  const { millimetres, percent } = allowance.value;
  const { units = "mm", cables } = committed.value as Scene;
  const routed = shown.value?.cableLength ?? 0;
  const toCut = routed * (1 + percent / 100) + (cables.length * millimetres) / perUnit();
  const set = (changes: Partial<typeof allowance.value>) => {
    allowance.value = { ...allowance.value, ...changes };
  };
  return (
    <Dialog title="Cut list">
      <p class="about">
        Each wire's ends, diameter and length, with totals by gauge. The allowance is for stripping, crimping
        and slack.
      </p>
      <div class="form wide-names">
        <NumberField
          label="Allowance per wire"
          unit={units}
          least={0}
          value={millimetres / perUnit()}
          onCommit={(length) => set({ millimetres: length * perUnit() })}
        />
        <NumberField
          label="Allowance by length"
          note="%"
          least={0}
          value={percent}
          onCommit={(value) => set({ percent: value })}
        />
      </div>
      <p>
        {whyNoHarness.value ?? (
          <>
            {counted(cables.length, "wire")}: {formatLength(routed, units)} as routed,{" "}
            <b>{formatLength(toCut, units)} to cut</b>.
          </>
        )}
      </p>
      <div class="buttons">
        <button
          type="button"
          class="button primary"
          disabled={!!whyNoHarness.value}
          onClick={() => exportHarness("cutList")}
        >
          Download the cut list
        </button>
        <button
          type="button"
          class="button"
          disabled={!!whyNoHarness.value}
          onClick={() => exportHarness("billOfMaterials")}
        >
          Bill of materials
        </button>
      </div>
    </Dialog>
  );
}
