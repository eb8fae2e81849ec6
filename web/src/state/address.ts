/** The page's address names what is open: an example, a saved scene or a shared one, with the weight and the method, or a lesson. */

import { effect, untracked } from "@preact/signals";
import { isFramed } from "../platform/isolation.js";
import { savedId } from "./autosave.js";
import { type Link, linkText, readLink, unpack } from "../storage/link-format.js";
import { edited, source } from "./project.js";
import { learning, lesson, linkedLesson } from "./lesson.js";
import { news } from "./notices.js";
import { openExample, openSaved, openScene } from "./opening.js";
import { setWeight } from "./routing.js";
import { DEFAULT_WEIGHT, fail, failure, loading, retry, settings, weight } from "./store.js";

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

/** The link of the scene that is open, if one is. */
let sceneLink: string | undefined;

async function follow(): Promise<void> {
  const isBack = learning.value && location.hash === sceneLink;
  const linked = linkedLesson(location.hash);
  // The opening must be under way before the lesson closes, or the first example would fill the gap.
  const opening = linked === undefined && !isBack ? followSceneLink() : undefined;
  lesson.value = linked;
  await opening;
}

async function followSceneLink(): Promise<void> {
  try {
    await openLink(readLink(location.hash));
  } catch (error) {
    fail(error);
  }
  // A bad link doesn't leave the page blank. A good one that met a fault stays, to be tried again.
  const cause = failure.value;
  if (!cause || retry.value || source.value || loading.value) return;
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
  const plainVisit = location.hash === "" && !isFramed;
  void follow().then(plainVisit ? offerLatest : undefined);
  addEventListener("hashchange", follow);

  // A visit that began with a lesson has no scene yet.
  effect(() => {
    if (!learning.value)
      untracked(() => void (source.value || loading.value || failure.value || openExample(null)));
  });

  let written: string | undefined;
  effect(() => {
    const [from, saved] = [source.value, savedId.value];
    if (!from) return;
    const named = saved
      ? { saved }
      : { example: from.isExample ? from.name : undefined, packed: from.packed, camera: from.camera };
    const link = linkText({ ...named, weight: weight.value, method: settings.value.method });
    sceneLink = link;
    if (learning.value) return;
    const write = () => history.replaceState(null, "", link);
    // A reload must find a new save at once.
    if (saved !== written) write();
    written = saved;
    const timer = setTimeout(write, REST_MILLISECONDS);
    return () => clearTimeout(timer);
  });
}
