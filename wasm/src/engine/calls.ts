/** The calls that have one answer. */

import type { MpsOptions, RouteOptions, SceneInput, SessionOptions } from "../api.js";
import type { Detail, DetailOptions } from "../detail.js";
import { inputError } from "../error.js";
import { type Harness, type Result, resultOf, type SceneReport } from "../result.js";
import type { Connection } from "./connection.js";
import { spellOutNonFinite, toJson } from "./input.js";
import type { CallRequest, CallResponse, SentInput, StartRequest } from "./protocol.js";
import { parsed, SnapshotReader } from "./reply.js";

type CallOptions<Point> = RouteOptions<Point> & Pick<SessionOptions, "paused" | "onError">;

export function checkWeight(bundleWeight: number, place?: string): void {
  if (typeof bundleWeight === "number" && bundleWeight >= 0 && bundleWeight <= 1) return;
  throw inputError(`A bundle weight is a number from 0 to 1, not ${bundleWeight}.`, place);
}

/** The solver's own options, as JSON. */
export function optionsText<Point>(options: CallOptions<Point>): string {
  const { signal, stopSignal, startedAt, onProgress, onError, paused, ...solverOptions } = options;
  if (solverOptions.timeLimit === Number.POSITIVE_INFINITY) solverOptions.timeLimit = undefined;
  if (solverOptions.effort === Number.POSITIVE_INFINITY) solverOptions.effort = undefined;
  return toJson(solverOptions, "The options", spellOutNonFinite);
}

/** A call must end by itself in good time, however large its scene. A session is ended by its owner. */
function withUsualEffort<Point>(options: RouteOptions<Point>): RouteOptions<Point> {
  const { method = "auto", timeLimit, iterations, effort } = options;
  const isLimited = (timeLimit ?? iterations ?? effort) !== undefined;
  return method === "auto" && !isLimited ? { ...options, effort: 1 } : options;
}

export function startRequest<Point>(input: SentInput, options: CallOptions<Point>): StartRequest {
  return {
    type: "start",
    input,
    options: optionsText(options),
    startedAt: options.startedAt ?? Date.now(),
    session: false,
    paused: false,
    listening: options.onProgress !== undefined,
    stoppable: options.stopSignal !== undefined,
  };
}

/** Sends one request, and resolves with the response of this type. */
export function ask<Type extends CallResponse["type"]>(
  connection: Connection,
  request: () => CallRequest,
  type: Type,
  signal?: AbortSignal,
  onProgress?: (fraction: number) => void,
): Promise<Extract<CallResponse, { type: Type }>> {
  return new Promise((resolve, fail) => {
    const receive = (response: CallResponse): void => {
      if (response.type === "progress") onProgress?.(response.fraction);
      if (response.type !== type) return;
      resolve(response as Extract<CallResponse, { type: Type }>);
      call.end();
    };
    const call = connection.call(request, { fail, receive }, signal);
  });
}

export async function inspect(
  connection: Connection,
  input: SceneInput,
  echo: boolean,
): Promise<{ report: SceneReport; sceneText: string | undefined }> {
  const request = (): CallRequest => ({ type: "inspect", input: connection.input(input), echo });
  const { report, sceneText } = await ask(connection, request, "report");
  return { report: parsed(report), sceneText };
}

export async function detail(
  connection: Connection,
  input: SceneInput,
  candidate: Pick<Harness, "routes" | "grid">,
  { equilibrium = true, signal, onProgress }: DetailOptions = {},
): Promise<Detail> {
  const request = (): CallRequest => {
    const routes: unknown = candidate?.routes;
    if (typeof routes !== "object" || routes === null || Array.isArray(routes)) {
      throw inputError("A candidate needs `routes`: the points of each cable, by its id.", "routes");
    }
    if (typeof equilibrium !== "boolean") throw inputError("equilibrium is true or false.", "equilibrium");
    return {
      type: "detail",
      input: connection.input(input),
      routes: toJson(routes, "The routes"),
      grid: candidate.grid ? toJson(candidate.grid, "The grid") : "",
      equilibrium,
    };
  };
  return parsed((await ask(connection, request, "detail", signal, onProgress)).detail);
}

export async function mps(
  connection: Connection,
  input: SceneInput,
  options: MpsOptions,
): Promise<Uint8Array> {
  const request = (): CallRequest => {
    const { bundleWeight, steiner } = options ?? {};
    checkWeight(bundleWeight, "bundleWeight");
    return {
      type: "mps",
      input: connection.input(input, { format: steiner ? "steiner" : "scene" }),
      bundleWeight,
    };
  };
  return (await ask(connection, request, "mps")).file;
}

export function solve<Point>(
  connection: Connection,
  input: SceneInput,
  format: SentInput["format"],
  options: RouteOptions<Point> = {},
): Promise<Result<Point>> {
  const { signal, stopSignal, onProgress } = options;
  const reader = new SnapshotReader<Point>();
  let stop = (): void => {};
  return new Promise<Result<Point>>((resolve, fail) => {
    const call = connection.call(
      () => startRequest(connection.input(input, { format }), withUsualEffort(options)),
      {
        fail,
        receive(response) {
          if (response.type !== "snapshot") return;
          const snapshot = reader.read(response.parts, 0);
          onProgress?.(snapshot);
          if (!response.last) return call.send({ type: "seen" });
          resolve(resultOf(snapshot));
          call.end();
        },
      },
      signal,
    );
    stop = call.stop;
    if (stopSignal?.aborted) stop();
    stopSignal?.addEventListener("abort", stop);
  }).finally(() => stopSignal?.removeEventListener("abort", stop));
}
