import { useRef } from "preact/hooks";
import { EXAMPLES } from "../examples/index.js";
import { saveResult, saveScene } from "../exchange/saving.js";
import { switchTheme, theme } from "../state/display.js";
import { openExample, openFiles } from "../state/projects.js";
import { loading, project } from "../state/store.js";
import { Icon, IconButton } from "./icon.js";
import { usePendingChoice } from "./pending-choice.js";

function ExamplePicker() {
  const current = project.value;
  const [example, setExample] = usePendingChoice(current?.isExample ? current.name : "");
  return (
    <select
      class="example-picker"
      aria-label="Example"
      value={example}
      onChange={({ currentTarget: { value } }) => {
        setExample(value);
        openExample(value);
      }}
    >
      <option value="" disabled hidden={current?.isExample}>
        {current && !current.isExample && !loading.value ? current.name : "Examples"}
      </option>
      {EXAMPLES.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}

export function Header() {
  const input = useRef<HTMLInputElement>(null);
  return (
    <header class="header">
      <h1>
        <img src="./icon.svg" alt="" />
        <span>Loomwright</span>
      </h1>
      <ExamplePicker />
      <button
        type="button"
        class="button"
        title="Open a scene or a KBL file"
        onClick={() => input.current?.click()}
      >
        <Icon name="open" />
        <span class="wordy">Open</span>
      </button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        data-testid="open"
        onChange={({ currentTarget }) => {
          openFiles([...(currentTarget.files ?? [])]);
          // Otherwise the same file, once mended, could not be chosen again.
          currentTarget.value = "";
        }}
      />
      <button type="button" class="button" popovertarget="save-menu" disabled={!project.value}>
        <Icon name="save" />
        <span class="wordy">Save</span>
      </button>
      <div id="save-menu" class="menu" popover="auto">
        <button type="button" popovertarget="save-menu" onClick={saveScene}>
          Save the scene <small>Objects, connectors and cables, as JSON</small>
        </button>
        <button type="button" popovertarget="save-menu" onClick={saveResult}>
          Save the result <small>Every harness found and the bounds, as JSON</small>
        </button>
      </div>
      <span class="tagline">Cable harness routing, with proof</span>
      <IconButton
        icon="theme"
        label={theme.value === "dark" ? "Light theme" : "Dark theme"}
        onClick={switchTheme}
      />
    </header>
  );
}
