/** Steering's way in. The page loads it after the first harness, or when a scene has none. */

import "./steer.css";
import { useSignalEffect } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { editing, learning } from "../state/mode.js";
import { source } from "../state/project.js";
import { viewer } from "../state/viewer.js";
import type { Viewer } from "../view/viewer.js";
import { Card } from "./card.js";
import { followEdits } from "./changes.js";
import { drawHalos } from "./halos.js";
import { followKeys, KEY_HELP } from "./keys.js";
import { Handles, Padlocks } from "./marks.js";
import { followPointer } from "./pointer.js";
import { announcement, selectNothing } from "./selection.js";

export { ChangesNote } from "./changes-note.js";
export { DecisionsPanel } from "./decisions-panel.js";
export { GrommetOffer } from "./grommet-offer.js";

function useOnView(...attachments: ((view: Viewer, signal: AbortSignal) => void)[]): void {
  useSignalEffect(() => {
    const [view, attached] = [viewer.value, new AbortController()];
    if (view) for (const attach of attachments) attach(view, attached.signal);
    return () => attached.abort();
  });
}

/** While it is mounted, steering has the pointer and the keys. */
function Steering() {
  useOnView(followPointer, followKeys);
  useSignalEffect(() => source.value && selectNothing);
  return (
    <>
      <Handles />
      {viewer.value && <Card view={viewer.value} />}
      <p class="key-help floating" aria-hidden="true">
        {KEY_HELP}
      </p>
    </>
  );
}

/** Locks and changes show in the editor too. */
export function Overlay() {
  useEffect(followEdits, []);
  useOnView(drawHalos);
  return (
    <>
      <Padlocks />
      {!editing.value && !learning.value && <Steering />}
      <p class="spoken" aria-live="polite" data-testid="spoken">
        {announcement}
      </p>
    </>
  );
}
