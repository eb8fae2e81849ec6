/** The editor's way in. The page loads it when Edit is first chosen. */

import "./editor.css";
import { useSignalEffect } from "@preact/signals";
import { nameOf } from "../scene/changes.js";
import { hasWires } from "../scene/routable.js";
import { markSelectedCable } from "../state/display.js";
import { committed, edited } from "../state/project.js";
import { makeRoom } from "../state/sheet.js";
import { routed } from "../state/solver.js";
import { viewer } from "../state/viewer.js";
import { drawnWires } from "../state/wires.js";
import { onCopy, onPaste } from "./commands/clipboard.js";
import { onKey } from "./commands/shortcuts.js";
import { selection, tableOpen, tool } from "./commands/tools.js";
import { CableTable } from "./panels/cable-table.js";
import { Guidance } from "./panels/guidance.js";
import { NameLists } from "./panels/name-lists.js";
import { Toolbar } from "./panels/toolbar.js";
import { attachGizmo } from "./view/gizmo.js";
import { Marks } from "./view/marks.js";
import { drawOutlines } from "./view/outlines.js";
import { followPointer } from "./view/pointer.js";

export { Inspector } from "./panels/inspector.js";
export { Outliner } from "./panels/outliner.js";

/** All that the editor lays over the view. While it is mounted, the editor has the pointer and the keys. */
export function Overlay() {
  useSignalEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("keydown", onKey, { signal });
    addEventListener("copy", onCopy, { signal });
    addEventListener("cut", onCopy, { signal });
    addEventListener("paste", onPaste, { signal });
    const view = viewer.value;
    if (view) for (const attach of [attachGizmo, followPointer, drawOutlines]) attach(view, signal);
    return () => listening.abort();
  });

  useSignalEffect(() => {
    const [only, other] = selection.value;
    const name = only && !other && committed.value && nameOf(committed.value, only);
    const cables = routed.value?.scene.cables.length ?? 0;
    const index = drawnWires.value.findIndex(({ id, net }, at) =>
      at < cables ? only?.kind === "cables" && id === name : only?.kind === "nets" && net === name,
    );
    markSelectedCable(index < 0 ? undefined : index);
    return () => {
      markSelectedCable(undefined);
    };
  });

  useSignalEffect(() => {
    const view = viewer.value;
    view?.setOpaque(tool.value.name === "place");
    return () => view?.setOpaque(false);
  });

  useSignalEffect(() => (tableOpen.value ? makeRoom() : undefined));

  // Otherwise opening the table would fit the view to a scene's first small box.
  useSignalEffect(() => {
    const view = viewer.value;
    if (view && edited.value && committed.value && !hasWires(committed.value)) view.camera.untouched = false;
  });

  return (
    <>
      <Marks />
      <Toolbar />
      <Guidance />
      {tableOpen.value && <CableTable />}
      <NameLists />
    </>
  );
}
