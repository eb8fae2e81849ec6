import type { CutOff, Diagnostic } from "./result.js";
import type { Vec3 } from "./scene.js";

export type ErrorKind = "input" | "memory" | "internal";

/** An error as plain data, which can cross threads. */
export type Failure = Diagnostic & { kind: ErrorKind };

/** Bad input or an unroutable scene (`input`), too little memory (`memory`), or a defect (`internal`). */
export class LoomwrightError extends Error {
  override readonly name = "LoomwrightError";
  readonly kind: ErrorKind;
  /** Such as `cables[3].from` or `line 12, column 5`. */
  readonly place: string | undefined;
  /** Where in the scene, for a view to point at. */
  readonly position: Vec3 | undefined;
  /** For a cable with no way through. */
  readonly cutOff: CutOff | undefined;

  constructor({ kind, message, place, position, cutOff }: Failure) {
    super(message);
    this.kind = kind;
    this.place = place;
    this.position = position;
    this.cutOff = cutOff;
  }
}

export function inputError(message: string, place?: string): LoomwrightError {
  return new LoomwrightError({ kind: "input", message, place });
}

export function messageOf(error: unknown): string {
  const { message } = Object(error) as { message?: unknown };
  return typeof message === "string" ? message : String(error);
}

export function toFailure(error: unknown): Failure {
  if (!(error instanceof LoomwrightError)) return { kind: "internal", message: messageOf(error) };
  const { kind, message, place, position, cutOff } = error;
  return { kind, message, place, position, cutOff };
}
