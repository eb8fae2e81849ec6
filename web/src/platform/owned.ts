import { type ReadonlySignal, signal } from "@preact/signals";

/** A signal that anyone may read. Its module keeps the setter, and so is its one writer. */
export function owned<Value>(first: Value): [ReadonlySignal<Value>, (value: Value) => void] {
  const state = signal(first);
  return [
    state,
    (value) => {
      state.value = value;
    },
  ];
}
