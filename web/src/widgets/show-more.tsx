import type { Signal } from "@preact/signals";

/** Doubles a list's `limit` on request, so that long lists cost nothing until they are wanted. */
export function ShowMore({ limit, total }: { limit: Signal<number>; total: number }) {
  if (total <= limit.value) return null;
  return (
    <button
      type="button"
      class="button small"
      onClick={() => {
        limit.value *= 2;
      }}
    >
      Show more
    </button>
  );
}
