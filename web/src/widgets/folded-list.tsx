import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { formatNumber } from "../text/numbers.js";
import { ShowMore } from "./show-more.js";

const FIRST_ROWS = 100;

interface FoldedListProps<Item> {
  title: string;
  items: Item[];
  startsOpen?: boolean;
  row(item: Item, index: number): ComponentChildren;
  /** What comes before the rows. */
  children?: ComponentChildren;
}

export function FoldedList<Item>({ title, items, startsOpen = false, row, children }: FoldedListProps<Item>) {
  const open = useSignal(startsOpen);
  const limit = useSignal(FIRST_ROWS);
  if (items.length === 0) return null;
  return (
    <details
      class="fold"
      open={open.value}
      onToggle={(event) => {
        open.value = event.currentTarget.open;
      }}
    >
      <summary>
        {title} <small class="count">{formatNumber(items.length, 1)}</small>
      </summary>
      {open.value && children}
      <ul class="rows">
        {open.value &&
          items.slice(0, limit.value).map((item, index) => <li key={index}>{row(item, index)}</li>)}
      </ul>
      <ShowMore limit={limit} total={items.length} />
    </details>
  );
}
