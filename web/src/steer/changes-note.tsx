import { useSignal } from "@preact/signals";
import type { Changes, Unit } from "loomwright";
import { counted, formatLength } from "../text/numbers.js";
import { IconButton } from "../widgets/icon.js";
import { ShowMore } from "../widgets/show-more.js";
import { comparison, forgetChanges, isOpen, showChanges } from "./changes.js";

const FIRST_ROWS = 50;

function headline({ changed, unchanged, added, removed }: Changes): string {
  return [
    changed.length > 0
      ? `${changed.length} of ${counted(changed.length + unchanged, "length")} changed`
      : "No length changed",
    added.length > 0 && `${added.length} new`,
    removed.length > 0 && `${removed.length} gone`,
  ]
    .filter(Boolean)
    .join(", ");
}

function Table({
  changes: { changed, added, removed },
  units,
}: {
  changes: Changes;
  units: Unit | undefined;
}) {
  const limit = useSignal(FIRST_ROWS);
  const length = (value: number) => formatLength(value, units);
  const rows = [
    ...added.map(({ id, length: now }) => [id, "–", length(now), "new"]),
    ...changed.map(({ id, before, after, difference }) => [
      id,
      length(before),
      length(after),
      `${difference > 0 ? "+" : "−"}${length(Math.abs(difference))}`,
    ]),
    ...removed.map(({ id, length: was }) => [id, length(was), "–", "gone"]),
  ];
  if (rows.length === 0) return null;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div class="scrolls" tabIndex={0}>
      <table class="figures" aria-label="Changed lengths">
        <thead>
          <tr>
            {["Wire", "Before", "Now", "Change"].map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, limit.value).map(([id, ...cells]) => (
            <tr key={id}>
              <th>{id}</th>
              {cells.map((cell, at) => (
                <td key={at}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <ShowMore limit={limit} total={rows.length} />
    </div>
  );
}

/** One line on what the latest edit did to the harness. While it is open, the view shows the harness before. */
export function ChangesNote() {
  const changes = comparison.value;
  if (!changes) return null;
  return (
    <section
      class="changes floating quiet"
      aria-label="Changes"
      data-testid="changes"
      data-rough={changes.isRough}
    >
      <details open={isOpen.value} onToggle={({ currentTarget }) => showChanges(currentTarget.open)}>
        <summary>
          {headline(changes)} {changes.isRough && <small>rough</small>}
        </summary>
        {isOpen.value && (
          <>
            <p class="fine">
              <i class="swatch earlier" /> before <i class="swatch moved" /> moved · lengths{" "}
              {changes.isRough ? "along the grid" : "as finished"}
            </p>
            <Table changes={changes} units={changes.units} />
          </>
        )}
      </details>
      <IconButton icon="close" label="Dismiss the changes" onClick={forgetChanges} />
    </section>
  );
}
