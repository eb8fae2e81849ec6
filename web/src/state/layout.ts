/** The parts that the link hides, and the presentation view. `styles/embedding.css` acts on both. */

import { effect } from "@preact/signals";
import { owned } from "../platform/owned.js";
import { readLayout, withLayout } from "../storage/layout-format.js";
import { showTheme } from "./display.js";

const linked = readLayout(location.search);

export const hiddenParts = linked.hidden;
/** The way to the editor is in the header, so a page without one is only to be looked at. */
export const mayEdit = !hiddenParts.includes("header");
const [presenting, setPresenting] = owned(linked.presenting);

export { presenting };

export function switchPresenting(): void {
  setPresenting(!presenting.value);
  history.replaceState(null, "", withLayout(location.href, { ...linked, presenting: presenting.value }));
}

export function followLayout(): void {
  if (linked.theme) showTheme(linked.theme);
  effect(() => {
    const { dataset } = document.documentElement;
    dataset.presenting = `${presenting.value}`;
    dataset.hide = [...hiddenParts, ...(presenting.value ? ["scene"] : [])].join(" ");
  });
}
