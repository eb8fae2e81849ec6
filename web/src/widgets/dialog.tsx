import { signal } from "@preact/signals";
import type { ComponentChildren, ComponentType, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { fail } from "../state/store.js";
import { IconButton } from "./icon.js";

/** The one dialog that is open. */
export const dialog = signal<VNode | undefined>(undefined);

export function closeDialog(): void {
  dialog.value = undefined;
}

/** Opens a dialog whose code is still loading. */
export function showDialog(loading: Promise<ComponentType>): void {
  loading.then((Content) => {
    dialog.value = <Content />;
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
