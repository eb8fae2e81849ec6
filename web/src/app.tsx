import { effect, signal } from "@preact/signals";
import { render } from "preact";
import { Controls } from "./shell/controls.js";
import { DialogPlace } from "./widgets/dialog.js";
import { DropTarget } from "./exchange/drop-target.js";
import { Header } from "./shell/header.js";
import { ResultPanel } from "./panels/result-panel.js";
import { ScenePanel } from "./panels/scene-panel.js";
import { SheetTabs, sheet, sheetHeight } from "./shell/sheet.js";
import { Stage } from "./stage/stage.js";
import { WholePageLink } from "./shell/whole-page-link.js";
import { editing } from "./state/project.js";
import { followShown } from "./state/finishing.js";
import { waitForFirstFrame } from "./state/first-frame.js";
import { followLayout } from "./state/layout.js";
import { learning, lesson } from "./state/lesson.js";
import { startFromLink } from "./state/address.js";
import { keepOffline } from "./state/offline.js";
import { followDraft } from "./state/rerouting.js";
import { fail } from "./state/store.js";
import { watchSolver } from "./state/watchdog.js";
import { startAutosave } from "./state/autosave.js";

const editor = signal<typeof import("./edit/editor.js") | undefined>(undefined);

async function loadEditor(): Promise<void> {
  try {
    editor.value = await import("./edit/editor.js");
  } catch {
    editing.value = false;
    fail("The editor did not load. Check the connection and reload the page.");
  }
}

const lessons = signal<typeof import("./learn/learn.js") | undefined>(undefined);

async function loadLessons(): Promise<void> {
  try {
    lessons.value = await import("./learn/learn.js");
  } catch {
    lesson.value = undefined;
    fail("The lessons did not load. Check the connection and reload the page.");
  }
}

/** A visit that begins with a lesson needs no 3D view until it leaves them. */
const staged = signal(false);

function App() {
  const Lessons = learning.value ? lessons.value : undefined;
  const Edit = editing.value && !learning.value ? editor.value : undefined;
  return (
    <div
      class="app"
      data-sheet={sheet.value}
      data-sheet-height={sheetHeight.value}
      data-editing={!!Edit}
      data-learning={learning.value}
    >
      <Header />
      {Lessons && <Lessons.Learn />}
      {staged.value && <Stage>{Edit && <Edit.Overlay />}</Stage>}
      <Controls />
      <SheetTabs editing={!!Edit} />
      {Edit ? <Edit.Inspector /> : <ResultPanel />}
      {Edit ? <Edit.Outliner /> : <ScenePanel />}
      <WholePageLink />
      <DialogPlace />
      {!learning.value && <DropTarget />}
    </div>
  );
}

export function start(root: HTMLElement): void {
  effect(() => {
    if (editing.value) void loadEditor();
  });
  followLayout();
  keepOffline();
  followDraft();
  followShown();
  watchSolver();
  waitForFirstFrame();
  startAutosave();
  startFromLink();
  effect(() => {
    if (learning.value) void loadLessons();
    else staged.value = true;
  });
  root.replaceChildren();
  render(<App />, root);
}
