/** The harness on show, finished, as the files that a workshop or another tool needs. */

import "./exporting.css";
import type { Candidate, Detail, Scene } from "loomwright";
import { millimetresPer, wiresOf } from "loomwright";
import { billOfMaterials, cutList, formboard, glb, kbl } from "loomwright/export";
import { useEffect, useMemo } from "preact/hooks";
import { download } from "../platform/files.js";
import { dismissNews, fail, news, tell } from "../platform/notices.js";
import { nameOf } from "../project/figures.js";
import type { Settings } from "../project/project.js";
import { withoutMarks } from "../scene/routable.js";
import { detailOf } from "../state/details.js";
import { holdForExport, shown } from "../state/harness.js";
import { commitSettings, committed, sceneName, settings } from "../state/project.js";
import type { Routed } from "../state/solver.js";
import { routed } from "../state/solver.js";
import { useFinished } from "../state/use-finished.js";
import { counted, formatLength } from "../text/numbers.js";
import { Dialog } from "../widgets/dialog.js";
import { NumberField } from "../widgets/fields.js";
import { whyNoHarness } from "./saving.js";

const detailFile = (_: Scene, candidate: Candidate, detail?: Detail, __?: unknown) =>
  `${JSON.stringify({ harness: nameOf(candidate), ...detail })}\n`;

const FORMATS = {
  cutList: { write: cutList, ending: "cut-list.csv", type: "text/csv" },
  billOfMaterials: { write: billOfMaterials, ending: "materials.csv", type: "text/csv" },
  formboard: { write: formboard, ending: "formboard.svg", type: "image/svg+xml" },
  glb: { write: glb, ending: "glb", type: "model/gltf-binary" },
  kbl: { write: kbl, ending: "kbl", type: "application/xml" },
  detail: { write: detailFile, ending: "detail.json", type: "application/json" },
};

type Format = keyof typeof FORMATS;

/** What is on show at one moment. It stays whole, whatever the solver and the user do next. */
interface Subject {
  scene: Scene & { name: string };
  routed: Routed;
  candidate: Candidate;
}

function currentSubject(): Subject {
  const scene = { ...withoutMarks(committed.peek() as Scene), name: sceneName.peek() };
  return { scene, routed: routed.peek() as Routed, candidate: shown.peek() as Candidate };
}

function fileOf(format: Format, { scene, candidate }: Subject, detail: Detail): Blob {
  const { write, type } = FORMATS[format];
  const { millimetres, percent } = settings.peek().allowance;
  const options = { allowance: millimetres / millimetresPer(detail.units), allowancePercent: percent };
  return new Blob([write(scene, candidate, detail, options) as BlobPart], { type });
}

function save(format: Format, subject: Subject, detail: Detail): void {
  try {
    download(
      `${subject.scene.name}.${nameOf(subject.candidate)}.${FORMATS[format].ending}`,
      fileOf(format, subject, detail),
    );
  } catch (error) {
    fail(error);
  }
}

const violationWords = ({ violations }: Detail) =>
  violations.length > 0
    ? `This harness has ${counted(violations.length, "violation")} of its rules. Read them under “Finished harness” before you build it.`
    : undefined;

export async function exportHarness(format: Format): Promise<void> {
  if (whyNoHarness.value) return fail(whyNoHarness.value);
  const subject = currentSubject();
  holdForExport(subject.candidate);
  const waiting = { text: "Finishing the harness. The download starts when that is done." };
  tell(waiting);
  const detail = await detailOf(subject.candidate, subject.routed).catch(fail);
  const text = detail && violationWords(detail);
  if (news.value === waiting && text) tell({ text });
  dismissNews(waiting);
  if (detail) save(format, subject, detail);
}

function useSubject() {
  const subject = useMemo(currentSubject, []);
  const { detail, error } = useFinished(subject.candidate, subject.routed);
  const words = error ?? (detail ? violationWords(detail) : "Finishing the harness…");
  return {
    subject,
    detail,
    note: words && (
      <p role="status">
        <small data-broken={!!(error || detail)}>{words}</small>
      </p>
    ),
    button: (format: Format, label: string, primary = false) => (
      <button
        type="button"
        class={primary ? "button primary" : "button"}
        disabled={!detail}
        onClick={() => {
          holdForExport(subject.candidate);
          if (detail) save(format, subject, detail);
        }}
      >
        {label}
      </button>
    ),
  };
}

export function CutListDialog() {
  const { subject, detail, note, button } = useSubject();
  const { millimetres, percent } = settings.value.allowance;
  const { units = "mm" } = subject.scene;
  const cables = wiresOf(subject.scene, detail);
  const perUnit = millimetresPer(units);
  const length = detail?.totals.cableLength ?? 0;
  const toCut = length * (1 + percent / 100) + (cables.length * millimetres) / perUnit;
  const set = (changes: Partial<Settings["allowance"]>) =>
    commitSettings("change the allowance", { allowance: { ...settings.value.allowance, ...changes } });
  return (
    <Dialog title="Cut list">
      <p class="about">
        Each wire's ends, diameter and finished length, with totals by gauge. The allowance is for stripping,
        crimping and slack.
      </p>
      <div class="form wide-names">
        <NumberField
          label="Allowance per wire"
          unit={units}
          least={0}
          value={millimetres / perUnit}
          onCommit={(value) => set({ millimetres: value * perUnit })}
        />
        <NumberField
          label="Allowance by length"
          note="%"
          least={0}
          value={percent}
          onCommit={(value) => set({ percent: value })}
        />
      </div>
      {detail && (
        <p>
          {nameOf(subject.candidate)} has {counted(cables.length, "wire")}: {formatLength(length, units)} as
          routed, <b>{formatLength(toCut, units)} to cut</b>.
        </p>
      )}
      {note}
      <div class="buttons">
        {button("cutList", "Download the cut list", true)}
        {button("billOfMaterials", "Bill of materials")}
      </div>
    </Dialog>
  );
}

export function FormboardDialog() {
  const { subject, detail, note, button } = useSubject();
  const preview = useMemo(
    () => detail && URL.createObjectURL(fileOf("formboard", subject, detail)),
    [detail],
  );
  useEffect(() => () => preview && URL.revokeObjectURL(preview), [preview]);
  const size = detail?.formboard.size.map((side) => formatLength(side, detail.units)).join(" × ");
  return (
    <Dialog title="Formboard" wide>
      <p class="about">
        The harness laid flat at true length, with its connectors, branch points, clips and dimensions.
        {size && ` It takes ${size} of board.`}
      </p>
      {preview && <img class="formboard" src={preview} alt="The formboard" />}
      {note}
      <div class="buttons">{button("formboard", "Download the formboard", true)}</div>
    </Dialog>
  );
}
