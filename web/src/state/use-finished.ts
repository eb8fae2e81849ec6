import { useSignal } from "@preact/signals";
import type { Candidate, Detail } from "loomwright";
import { useEffect } from "preact/hooks";
import { detailOf } from "./details.js";
import type { Routed } from "./solver.js";

/** Neither, while it is being finished. */
type Finished = { detail?: Detail; error?: string };

export function useFinished(candidate: Candidate, of: Routed, wanted = true): Finished {
  const known = useSignal<Finished & { candidate?: Candidate }>({});
  useEffect(() => {
    if (!wanted || known.value.candidate === candidate) return;
    const stop = new AbortController();
    const note = (found: Finished) => {
      if (!stop.signal.aborted) known.value = { ...found, candidate };
    };
    detailOf(candidate, of, stop.signal).then(
      (detail) => note({ detail }),
      (error) => note({ error: error.message }),
    );
    return () => stop.abort();
  }, [candidate, wanted]);
  return known.value.candidate === candidate ? known.value : {};
}
