import { createRef } from "preact";
import { openFiles } from "./open-files.js";

const input = createRef<HTMLInputElement>();

export function chooseFiles(): void {
  input.current?.click();
}

export function OpenInput() {
  return (
    <input
      ref={input}
      type="file"
      multiple
      hidden
      data-testid="open"
      onChange={({ currentTarget }) => {
        openFiles([...(currentTarget.files ?? [])]);
        // Otherwise the same file, once mended, could not be chosen again.
        currentTarget.value = "";
      }}
    />
  );
}
