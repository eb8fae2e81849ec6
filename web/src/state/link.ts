/** Keeps the example, the weight and the method in the page's address. */

import { effect } from "@preact/signals";
import { METHODS } from "loomwright";
import { openExample } from "./projects.js";
import { setWeight } from "./routing.js";
import { DEFAULT_WEIGHT, project, settings, weight } from "./store.js";

/** Browsers refuse to rewrite the address as often as a slider moves. */
const REST_MILLISECONDS = 200;

function follow(): void {
  const link = new URLSearchParams(location.hash.slice(1));
  const linked = Number.parseFloat(link.get("weight") ?? "");
  setWeight(linked >= 0 && linked <= 1 ? Math.round(100 * linked) / 100 : DEFAULT_WEIGHT);
  const method = METHODS.find((name) => name === link.get("method")) ?? "auto";
  void openExample(link.get("example"), { ...settings.value, method });
}

export function startFromLink(): void {
  follow();
  addEventListener("hashchange", follow);
  effect(() => {
    if (!project.value) return;
    const link = new URLSearchParams({
      ...(project.value.isExample && { example: project.value.name }),
      weight: `${weight.value}`,
      method: settings.value.method,
    });
    const timer = setTimeout(() => history.replaceState(null, "", `#${link}`), REST_MILLISECONDS);
    return () => clearTimeout(timer);
  });
}
