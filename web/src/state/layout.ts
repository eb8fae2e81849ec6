/** The parts that the link hides, and the presentation view. `styles/embedding.css` acts on both. */

import { effect, signal } from "@preact/signals";
import { readLayout, withLayout } from "../storage/layout-format.js";
import { theme } from "./display.js";

const linked = readLayout(location.search);

export const hiddenParts = linked.hidden;
export const presenting = signal(linked.presenting);

export function switchPresenting(): void {
  presenting.value = !presenting.value;
  history.replaceState(null, "", withLayout(location.href, { ...linked, presenting: presenting.value }));
}

export function followLayout(): void {
  if (linked.theme) theme.value = linked.theme;
  effect(() => {
    const { dataset } = document.documentElement;
    dataset.presenting = `${presenting.value}`;
    dataset.hide = [...hiddenParts, ...(presenting.value ? ["scene"] : [])].join(" ");
  });
}
