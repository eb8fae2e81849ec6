import { EXAMPLES } from "../examples/index.js";
import { ExportMenu } from "../exchange/export-menu.js";
import { chooseFiles, OpenInput } from "../exchange/open-input.js";
import { switchTheme, theme } from "../state/display.js";
import { presenting, switchPresenting } from "../state/layout.js";
import { loading } from "../state/loading.js";
import { learning } from "../state/mode.js";
import { openExample } from "../state/opening.js";
import { usePendingChoice } from "../state/pending-choice.js";
import { edited, sceneName, source } from "../state/project.js";
import { showDialog } from "../widgets/dialog.js";
import { Icon, IconButton, type IconName } from "../widgets/icon.js";
import { ModeSwitch } from "./mode-switch.js";

function ExamplePicker() {
  const current = source.value?.isExample && !edited.value ? source.value.name : "";
  const [example, setExample] = usePendingChoice(current);
  return (
    <select
      class="example-picker"
      aria-label="Example"
      value={example}
      onChange={({ currentTarget: { value } }) => {
        setExample(value);
        void openExample(value);
      }}
    >
      <option value="" disabled hidden={current !== ""}>
        {source.value && !current && !loading.value ? sceneName.value : "Examples"}
      </option>
      {EXAMPLES.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}

interface ActionProps {
  icon: IconName;
  name: string;
  about: string;
  disabled?: boolean;
  onClick(): void;
}

function Action({ icon, name, about, disabled, onClick }: ActionProps) {
  return (
    <button type="button" class="button" title={about} disabled={disabled} onClick={onClick}>
      <Icon name={icon} />
      <span class="wordy">{name}</span>
    </button>
  );
}

function SceneActions() {
  return (
    <>
      <ExamplePicker />
      <Action
        icon="layers"
        name="Scenes"
        about="Your saved scenes, or a new one"
        onClick={() =>
          showDialog(import("../sharing/scenes-dialog.js").then(({ ScenesDialog }) => ScenesDialog))
        }
      />
      <Action
        icon="open"
        name="Open"
        about="Open scenes, models, wire lists and harnesses"
        onClick={chooseFiles}
      />
      <OpenInput />
      <Action
        icon="link"
        name="Share"
        about="A link to this scene and view"
        disabled={!source.value}
        onClick={() =>
          showDialog(import("../sharing/share-dialog.js").then(({ ShareDialog }) => ShareDialog))
        }
      />
      <ExportMenu />
    </>
  );
}

export function Header() {
  return (
    <header class="header">
      <h1>
        <img src="./icon.svg" alt="" />
        <span>Loomwright</span>
      </h1>
      {!learning.value && <SceneActions />}
      <span class="tagline">Cable harness routing, with proof</span>
      <ModeSwitch />
      <IconButton
        icon="screen"
        label="Presentation view"
        pressed={presenting.value}
        onClick={switchPresenting}
      />
      <IconButton
        icon="theme"
        label={theme.value === "dark" ? "Light theme" : "Dark theme"}
        onClick={switchTheme}
      />
    </header>
  );
}
