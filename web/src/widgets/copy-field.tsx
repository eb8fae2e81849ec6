import { useSignal } from "@preact/signals";
import { useRef } from "preact/hooks";

/** Text to take away, with a button that copies it. */
export function CopyField({ label, text, primary }: { label: string; text: string; primary?: boolean }) {
  const field = useRef<HTMLInputElement>(null);
  const outcome = useSignal({ text: "", words: "" });
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      outcome.value = { text, words: "Copied" };
    } catch {
      field.current?.select();
      outcome.value = { text, words: "Press Ctrl+C" };
    }
  };
  return (
    <div class="link input">
      <input
        ref={field}
        readOnly
        aria-label={label}
        value={text}
        onFocus={(event) => event.currentTarget.select()}
      />
      <button type="button" class={primary ? "button primary" : "button"} onClick={copy}>
        {outcome.value.text === text ? outcome.value.words : "Copy"}
      </button>
    </div>
  );
}
