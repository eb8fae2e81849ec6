import type { Diagnostic } from "../result.js";

/** Gathers warnings by cause, so that a fault of a whole file is one message that names all it touches. */
export class Notes {
  private readonly subjects = new Map<string, Set<string>>();

  add(cause: string, subject: string): void {
    this.subjects.set(cause, (this.subjects.get(cause) ?? new Set()).add(subject));
  }

  warnings(): Diagnostic[] {
    return [...this.subjects].map(([cause, subjects]) => ({
      message: `${cause}: ${[...subjects].join(", ")}.`,
    }));
  }
}
