import { computed } from "@preact/signals";
import { owned } from "../../platform/owned.js";

/** What the reader has set in a figure. It lasts until the page closes. */
export function figureState<State extends object>(opening: State) {
  const [state, setState] = owned(opening);
  const changed = computed(() => JSON.stringify(state.value) !== JSON.stringify(opening));
  return {
    get now(): State {
      return state.value;
    },
    get changed(): boolean {
      return changed.value;
    },
    set(changes: Partial<State>): void {
      setState({ ...state.peek(), ...changes });
    },
    /** Back to how it opened, but for `changes`. */
    reset(changes: Partial<State> = {}): void {
      setState({ ...opening, ...changes });
    },
  };
}
