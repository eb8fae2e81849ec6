import { computed, signal } from "@preact/signals";

/** What the reader has set in a figure. It lasts until the page closes. */
export function figureState<State extends object>(opening: State) {
  const state = signal(opening);
  const changed = computed(() => JSON.stringify(state.value) !== JSON.stringify(opening));
  return {
    get now(): State {
      return state.value;
    },
    get changed(): boolean {
      return changed.value;
    },
    set(changes: Partial<State>): void {
      state.value = { ...state.peek(), ...changes };
    },
    /** Back to how it opened, but for `changes`. */
    reset(changes: Partial<State> = {}): void {
      state.value = { ...opening, ...changes };
    },
  };
}
