import { useSignal } from "@preact/signals";
import { render } from "preact";
import { Controls } from "./panels/controls.js";
import { DropTarget } from "./panels/drop-target.js";
import { Header } from "./panels/header.js";
import { ResultPanel } from "./panels/result-panel.js";
import { ScenePanel } from "./panels/scene-panel.js";
import { Stage } from "./panels/stage.js";
import { startFromLink } from "./state/link.js";
import { followDraft } from "./state/rerouting.js";

const SHEETS = ["Result", "Scene"] as const;

function App() {
  // On a narrow screen the side panels share one place, and on a phone it can be folded away.
  const sheet = useSignal<(typeof SHEETS)[number]>("Result");
  const folded = useSignal(false);
  return (
    <div class="app" data-sheet={sheet.value} data-folded={folded.value}>
      <Header />
      <Stage />
      <Controls />
      <nav class="sheet-tabs" aria-label="Panels">
        {SHEETS.map((name) => (
          <button
            key={name}
            type="button"
            aria-pressed={sheet.value === name && !folded.value}
            onClick={() => {
              folded.value = sheet.value === name && !folded.value;
              sheet.value = name;
            }}
          >
            {name}
          </button>
        ))}
      </nav>
      <ResultPanel />
      <ScenePanel />
      <DropTarget />
    </div>
  );
}

export function start(root: HTMLElement): void {
  followDraft();
  startFromLink();
  root.replaceChildren();
  render(<App />, root);
}
