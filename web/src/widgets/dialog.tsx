import type { ComponentChildren, ComponentType, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { fail } from "../platform/notices.js";
import { owned } from "../platform/owned.js";
import { IconButton } from "./icon.js";

/** The one dialog that is open. */
const [dialog, setDialog] = owned<VNode | undefined>(undefined);

export { dialog };

export function closeDialog(): void {
  setDialog(undefined);
}

export const openDialog = (content: VNode): void => setDialog(content);

/** Opens a dialog whose code is still loading. */
export function showDialog(loading: Promise<ComponentType>): void {
  loading.then((Content) => {
    setDialog(<Content />);
  }, fail);
}

export const DialogPlace = () => dialog.value ?? null;

export function Dialog({
  title,
  wide,
  children,
}: {
  title: string;
  wide?: boolean;
  children: ComponentChildren;
}) {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement;
    element.current?.showModal();
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }, []);
  return (
    <dialog
      ref={element}
      class={wide ? "dialog wide" : "dialog"}
      aria-label={title}
      closedby="any"
      onClose={closeDialog}
    >
      <div class="spread quiet">
        <h2>{title}</h2>
        <IconButton icon="close" label="Close" onClick={closeDialog} />
      </div>
      {children}
    </dialog>
  );
}
