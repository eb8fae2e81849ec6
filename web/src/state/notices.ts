import { signal } from "@preact/signals";

/** Something that the user should know and that is no error, with a button if there is something to do about it. */
export const news = signal<{ text: string; action?: { label: string; run(): void } } | undefined>(undefined);
