import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { inputError, LoomwrightError, messageOf, toFailure } from "../error.js";
import { checkFileSize } from "../limits.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of its path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EPIPE: "the program that reads it has closed the pipe",
};

function cannot(action: string, error: unknown): LoomwrightError {
  return inputError(
    `Can't ${action}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error)}.`,
  );
}

export function displayName(path: string): string {
  return path === "-" ? "standard input" : path;
}

export function inFile(path: string, error: unknown): LoomwrightError {
  return new LoomwrightError({ ...toFailure(error), message: `${displayName(path)}: ${messageOf(error)}` });
}

/** A pipe or a device doesn't tell its size beforehand. */
async function readStream(stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkFileSize(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Reads a file, or standard input for `-`. */
export async function readInput(path: string): Promise<Uint8Array> {
  try {
    if (path === "-") return await readStream(process.stdin);
    const stats = fs.statSync(path);
    if (!stats.isFile()) return await readStream(fs.createReadStream(path));
    checkFileSize(stats.size);
    return fs.readFileSync(path);
  } catch (error) {
    throw error instanceof LoomwrightError ? inFile(path, error) : cannot(`read ${displayName(path)}`, error);
  }
}

export type WriteOutput = (content: string | Uint8Array) => Promise<void>;

export const writeStandardOutput: WriteOutput = (content) =>
  new Promise((resolve, reject) => {
    process.stdout.write(content, (error) => (error ? reject(cannot("write the output", error)) : resolve()));
  });

function fileWriter(path: string, inputs: string[]): (content: string | Uint8Array) => void {
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory() || /[/\\]$/.test(path)) throw { code: "EISDIR" };
  if (existing) fs.accessSync(path, fs.constants.W_OK);
  if (existing && !existing.isFile()) return (content) => fs.writeFileSync(path, content);
  for (const input of inputs) {
    const stats = fs.existsSync(input) ? fs.statSync(input) : undefined;
    if (stats && stats.ino === existing?.ino && stats.dev === existing.dev)
      throw new Error("it is the input file");
  }
  const target = existing ? fs.realpathSync(path) : path;
  const draft = join(dirname(target), `.${basename(target).slice(0, 100)}.${process.pid}.tmp`);
  const writeDraft = (content: string | Uint8Array): void =>
    fs.writeFileSync(draft, content, { flag: "wx", mode: existing?.mode });
  writeDraft("");
  fs.rmSync(draft);
  return (content) => {
    try {
      writeDraft(content);
      fs.renameSync(draft, target);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  };
}

/**
 * Checks now that the output can be written, and is none of `inputs`.
 * An existing file is replaced only by a complete new one.
 */
export function prepareOutput(path: string | undefined, inputs: string[]): WriteOutput {
  if (path === undefined || path === "-") return writeStandardOutput;
  const guarded = <Value>(action: () => Value): Value => {
    try {
      return action();
    } catch (error) {
      throw cannot(`write ${path}`, error);
    }
  };
  const write = guarded(() => fileWriter(path, inputs));
  return async (content) => guarded(() => write(content));
}
