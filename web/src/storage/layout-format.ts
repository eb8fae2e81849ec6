/** What of the page a link shows. This stands before the #, so that it lasts from scene to scene and lesson to lesson. */

import type { Theme } from "../scene/palette.js";

export const PARTS = ["header", "scene", "result", "tools", "play", "weight", "method", "contents"] as const;
export type Part = (typeof PARTS)[number];

export interface Layout {
  hidden: Part[];
  presenting: boolean;
  theme?: Theme;
}

const GROUPS = new Map<string, readonly Part[]>([
  ["panels", ["scene", "result"]],
  ["controls", ["play", "weight", "method"]],
  ["all", PARTS],
]);

/** What makes no sense is left out. */
export function readLayout(search: string): Layout {
  const fields = new URLSearchParams(search);
  const named = (fields.get("hide") ?? "").split(",").flatMap((name) => GROUPS.get(name) ?? name);
  const theme = fields.get("theme");
  return {
    hidden: PARTS.filter((part) => named.includes(part)),
    presenting: fields.get("view") === "presentation",
    theme: theme === "light" || theme === "dark" ? theme : undefined,
  };
}

/** The address with another layout. Its other fields stay, since the host may need them. */
export function withLayout(address: string, { hidden, presenting, theme }: Layout): string {
  const url = new URL(address);
  const fields = { hide: hidden.join(), view: presenting && "presentation", theme };
  for (const [name, value] of Object.entries(fields)) {
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
  }
  url.search = url.search.replaceAll("%2C", ",");
  return url.href;
}

export const WHOLE_PAGE: Layout = { hidden: [], presenting: false };
