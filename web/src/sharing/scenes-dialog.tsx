import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { download } from "../platform/files.js";
import { fail } from "../platform/notices.js";
import { formatBytes } from "../scene/grid.js";
import { afterDeleting, savedId } from "../state/autosave.js";
import { openEmpty, openSaved } from "../state/opening.js";
import { deleteScene, type Entry, listScenes, readScene } from "../storage/library.js";
import { counted } from "../text/numbers.js";
import { closeDialog, Dialog } from "../widgets/dialog.js";
import { Icon, IconButton } from "../widgets/icon.js";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

function SceneRow({ entry, onDeleted }: { entry: Entry; onDeleted(): void }) {
  const { id, name, savedAt, objects, cables, bytes } = entry;
  const asking = useSignal(false);
  const ask = (now: boolean) => () => {
    asking.value = now;
  };
  const remove = async () => {
    await deleteScene(id);
    afterDeleting(id);
    onDeleted();
  };
  return (
    <li>
      <button
        type="button"
        class="entry"
        aria-current={id === savedId.value}
        onClick={() => {
          closeDialog();
          void openSaved(id);
        }}
      >
        <b>{name}</b>
        <small>
          {WHEN.format(savedAt)} · {counted(objects, "object")} · {counted(cables, "cable")} ·{" "}
          {formatBytes(bytes)}
        </small>
      </button>
      {asking.value ? (
        <div class="buttons">
          <button type="button" class="button small danger" onClick={() => remove().catch(fail)}>
            Delete for good
          </button>
          <button type="button" class="button small" onClick={ask(false)}>
            Keep
          </button>
        </div>
      ) : (
        <div class="buttons quiet">
          <IconButton
            icon="save"
            label={`Download ${name}`}
            onClick={() => readScene(id).then(({ file }) => download(`${name}.json`, file), fail)}
          />
          <IconButton icon="trash" label={`Delete ${name}`} onClick={ask(true)} />
        </div>
      )}
    </li>
  );
}

export function ScenesDialog() {
  const entries = useSignal<Entry[] | "blocked" | undefined>(undefined);
  const refresh = async () => {
    entries.value = await listScenes().catch(() => "blocked" as const);
  };
  useEffect(() => void refresh(), []);
  const list = entries.value;
  return (
    <Dialog title="Your scenes">
      <p class="about">
        {list === "blocked"
          ? "The browser blocks this page's storage, so nothing is saved here. Export your scene to keep it."
          : "Each scene that you open or change saves itself in this browser. Clearing the site's data deletes them."}
      </p>
      {Array.isArray(list) && (
        <ul class="entries">
          {list.map((entry) => (
            <SceneRow key={entry.id} entry={entry} onDeleted={refresh} />
          ))}
          {list.length === 0 && <li class="fine">None yet.</li>}
        </ul>
      )}
      <div class="buttons">
        <button
          type="button"
          class="button primary"
          onClick={() => {
            closeDialog();
            void openEmpty();
          }}
        >
          <Icon name="plus" /> New scene
        </button>
      </div>
    </Dialog>
  );
}
