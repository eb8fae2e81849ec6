/** The page's address names what is open: an example, a saved scene or a shared one, with the weight and the method. */

import { effect } from "@preact/signals";
import { savedId } from "../storage/autosave.js";
import { type Link, linkText, readLink, unpack } from "../storage/link-format.js";
import { edited, source } from "./draft.js";
import { news } from "./news.js";
import { openExample, openSaved, openScene } from "./projects.js";
import { setWeight } from "./routing.js";
import { DEFAULT_WEIGHT, fail, failure, loading, settings, weight } from "./store.js";

/** Browsers refuse to rewrite the address as often as a slider moves. */
const REST_MILLISECONDS = 200;

function openLink({
  example,
  saved,
  packed,
  camera,
  method = "auto",
  weight = DEFAULT_WEIGHT,
}: Link): Promise<void> {
  setWeight(weight);
  const linked = { ...settings.value, method };
  if (saved !== undefined) return openSaved(saved, linked);
  if (packed === undefined) return openExample(example ?? null, linked, camera);
  return openScene({
    label: "Opening the link",
    settings: linked,
    load: async () => ({
      scene: await unpack(packed),
      name: "Shared scene",
      isExample: false,
      warnings: [],
      packed,
      camera,
    }),
  });
}

async function follow(): Promise<void> {
  try {
    await openLink(readLink(location.hash));
  } catch (error) {
    fail(error);
  }
  // A bad link doesn't leave the page blank.
  const cause = failure.value;
  if (!cause || source.value || loading.value) return;
  await openExample(null);
  failure.value = cause;
}

/** A plain visit opens an example, so after a crash or a closed tab this is the way back. */
async function offerLatest(): Promise<void> {
  const [latest] = await import("../storage/library.js")
    .then(({ listScenes }) => listScenes())
    .catch(() => []);
  if (!latest || !source.value?.isExample || edited.value) return;
  news.value = {
    text: `You last worked on “${latest.name}”.`,
    action: { label: "Continue", run: () => void openSaved(latest.id) },
  };
}

export function startFromLink(): void {
  const plainVisit = location.hash === "";
  void follow().then(plainVisit ? offerLatest : undefined);
  addEventListener("hashchange", follow);

  let written: string | undefined;
  effect(() => {
    const [from, saved] = [source.value, savedId.value];
    if (!from) return;
    const named = saved
      ? { saved }
      : { example: from.isExample ? from.name : undefined, packed: from.packed, camera: from.camera };
    const link = linkText({ ...named, weight: weight.value, method: settings.value.method });
    const write = () => history.replaceState(null, "", link);
    // A reload must find a new save at once.
    if (saved !== written) write();
    written = saved;
    const timer = setTimeout(write, REST_MILLISECONDS);
    return () => clearTimeout(timer);
  });
}
