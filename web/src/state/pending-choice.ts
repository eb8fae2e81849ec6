import { useSignal, useSignalEffect } from "@preact/signals";
import { loading } from "../state/loading.js";

/** A control shows the user's choice while that loads, and afterwards whatever the page really has. */
export function usePendingChoice<Value>(actual: Value): [Value, (choice: Value) => void] {
  const pending = useSignal<Value | undefined>(undefined);
  useSignalEffect(() => {
    if (!loading.value) pending.value = undefined;
  });
  return [
    loading.value ? (pending.value ?? actual) : actual,
    (choice) => {
      pending.value = choice;
    },
  ];
}
