import type { SceneInput } from "../api.js";
import { LoomwrightError } from "../error.js";
import { checkFileSize } from "../limits.js";
import { isFile, toJson } from "./input.js";
import { MeshSender } from "./meshes.js";
import type {
  CallRequest,
  CallResponse,
  Channel,
  CoreSettings,
  OpenChannel,
  Request,
  Response,
  SentInput,
} from "./protocol.js";

export interface CallListener {
  receive(response: Exclude<CallResponse, { type: "failed" | "interrupt" }>): void;
  /** The call has ended. */
  fail(error: unknown): void;
}

export interface Call {
  /** Does nothing once the call has ended. */
  send(request: CallRequest): void;
  /** Asks a solver for its last snapshot, as soon as it can give one. */
  stop(): void;
  end(): void;
}

interface InputOptions {
  format?: SentInput["format"];
  /** Arrays that were sent before count as unchanged, with no look at what they hold. */
  trustsIdentity?: boolean;
}

/** The calls that are open on a host. A host that crashed is replaced at the next call. */
export class Connection {
  threads = 1;
  private channel: Channel | undefined;
  private readonly listeners = new Map<number, CallListener & { interrupt?(): void }>();
  private meshes = new MeshSender();
  private nextId = 0;
  private requests = 0;
  private closed = false;
  private starting: { resolve(): void; reject(error: unknown): void } | undefined;
  private readonly openChannel: OpenChannel;
  private readonly settings: CoreSettings;

  constructor(openChannel: OpenChannel, settings: CoreSettings) {
    this.openChannel = openChannel;
    this.settings = settings;
  }

  start(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.starting = { resolve, reject };
      this.connect();
    });
  }

  /** Every failure goes to the listener, and only after this has returned. */
  call(first: () => CallRequest, listener: CallListener, signal?: AbortSignal): Call {
    const id = this.nextId++;
    const send = (request: CallRequest): void => {
      if (this.listeners.has(id)) this.send({ ...request, id });
    };
    const stop = (): void => {
      this.listeners.get(id)?.interrupt?.();
      send({ type: "stop" });
    };
    const end = (): void => {
      send({ type: "close" });
      this.listeners.delete(id);
      signal?.removeEventListener("abort", abort);
    };
    const fail = (error: unknown): void => {
      if (!this.listeners.has(id)) return;
      end();
      listener.fail(error);
    };
    const abort = (): void => fail(signal?.reason);
    this.listeners.set(id, { receive: listener.receive, fail });
    try {
      signal?.throwIfAborted();
      signal?.addEventListener("abort", abort);
      if (this.closed) throw closedError();
      if (!this.channel) this.connect();
      send(first());
    } catch (error) {
      queueMicrotask(() => fail(error));
    }
    return { send, stop, end };
  }

  /** Sends those of a scene's meshes that the host lacks, and gives what a request needs of the rest. */
  input(input: SceneInput, { format = "scene", trustsIdentity = false }: InputOptions = {}): SentInput {
    if (isFile(input)) {
      checkFileSize(input.length);
      return { file: input, format, meshes: [] };
    }
    const { rest, uses, request } = this.meshes.split(input, trustsIdentity);
    const buffers = request.add.flatMap(({ vertices, triangles }) => [vertices.buffer, triangles.buffer]);
    if (request.add.length + request.forget.length > 0) this.send(request, buffers);
    return { file: toJson(rest, "The scene"), format, meshes: uses };
  }

  close(): void {
    this.closed = true;
    this.disconnect(closedError());
  }

  private connect(): void {
    const channel = this.openChannel((response) => {
      if (this.channel === channel) this.receive(response);
    });
    this.channel = channel;
    this.requests = 0;
    this.meshes = new MeshSender();
    this.send({ type: "load", ...this.settings });
  }

  private disconnect(error: Error): void {
    this.channel?.close();
    this.channel = undefined;
    this.starting?.reject(error);
    for (const listener of [...this.listeners.values()]) listener.fail(error);
  }

  private send(request: Request, transfer?: ArrayBuffer[]): void {
    this.channel?.send(request, transfer);
    this.requests += 1;
    this.channel?.keepAlive(true);
  }

  private receive(response: Response): void {
    if (response.type === "ready") {
      this.threads = response.threads;
      this.starting?.resolve();
    } else if (response.type === "idle") {
      if (response.requests === this.requests) this.channel?.keepAlive(false);
    } else if (response.type === "crashed") {
      this.disconnect(new LoomwrightError(response.failure));
    } else {
      const listener = this.listeners.get(response.id);
      if ("failure" in response && response.failure?.kind === "memory") this.meshes.distrust();
      try {
        if (response.type === "failed") throw new LoomwrightError(response.failure);
        if (response.type !== "interrupt") listener?.receive(response);
        else if (listener) listener.interrupt = () => Atomics.store(response.word, 0, response.ticket);
      } catch (error) {
        listener?.fail(error);
      }
    }
  }
}

function closedError(): Error {
  return new DOMException("The engine is closed.", "AbortError");
}
