/** The messages between an engine and the host of its WebAssembly core. */

import type { SceneInput } from "../api.js";
import type { Reply } from "../core-module.js";
import type { Failure } from "../error.js";

export interface CoreSettings {
  threads: number;
  /** Absolute, and ending in a slash. */
  coreUrl: string;
}

export interface StartRequest {
  type: "start";
  input: SceneInput;
  format: "scene" | "steiner";
  /** `SolverOptions` as JSON. */
  options: string;
  startedAt: number;
  /** A session stays open when it is done. */
  session: boolean;
  paused: boolean;
  listening: boolean;
  /** The caller may send `stop`, and wants a way to interrupt. */
  stoppable: boolean;
}

export interface DetailRequest {
  type: "detail";
  input: SceneInput;
  /** A candidate's `routes` as JSON. */
  routes: string;
  equilibrium: boolean;
}

export interface MpsRequest {
  type: "mps";
  input: SceneInput;
  format: StartRequest["format"];
  bundleWeight: number;
}

export interface StudyRequest {
  type: "study";
  input: SceneInput;
  topic: string;
  /** As JSON. */
  question: string;
}

export type JobCommand =
  | { type: "focus"; bundleWeight: number }
  /** `seen` says that a snapshot was handled, so a slow listener gets fewer and no backlog. */
  | { type: "play" | "pause" | "step" | "stop" | "seen" | "costField" | "close" };

export type CallRequest =
  | StartRequest
  | DetailRequest
  | MpsRequest
  | StudyRequest
  | JobCommand
  | { type: "inspect"; input: SceneInput; echo: boolean };

export type Request = ({ type: "load" } & CoreSettings) | (CallRequest & { id: number });

export type CallResponse =
  /** Replies stay text on their way: parsing JSON is quicker than cloning what it holds. */
  | { type: "snapshot"; reply: Reply; last: boolean }
  | { type: "report"; reply: Reply; sceneText: string | undefined }
  | { type: "detail"; reply: Reply }
  | { type: "mps"; file: Uint8Array }
  | { type: "study"; reply: Reply }
  | { type: "costField"; costs: Float32Array }
  /** A busy host reads no messages. Writing `ticket` to this shared word cuts the job's step short. */
  | { type: "interrupt"; word: Int32Array; ticket: number }
  | { type: "failed"; failure: Failure };

export type Response =
  | { type: "ready"; threads: number }
  /** Nothing is left to do for the first `requests` requests. */
  | { type: "idle"; requests: number }
  | { type: "crashed"; failure: Failure }
  | (CallResponse & { id: number });

/** The engine's end of the line. */
export interface Channel {
  send(request: Request): void;
  /** Whether Node must stay running for it. */
  keepAlive(needed: boolean): void;
  close(): void;
}

export type OpenChannel = (receive: (response: Response) => void) => Channel;
