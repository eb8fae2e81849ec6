import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { writeSchemaHeader } from "./schema.js";
import { cores, root, StepError, statusOf } from "./shell.js";
import { findHeader } from "./system-tools.js";

/**
 * @param {RegExp} ending
 * @returns {string[]} Paths from the project's root.
 */
export function cppFiles(ending) {
  return ["core", "wasm/bindings", "tests"]
    .filter((folder) => existsSync(join(root, folder)))
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((path) =>
        join(folder, path),
      ),
    )
    .filter((path) => ending.test(path))
    .sort();
}

/** @returns {string[]} What makes clang see the sources as em++ does. */
function emscriptenFlags() {
  const links = join(root, "build/tidy/include");
  rmSync(links, { recursive: true, force: true });
  mkdirSync(links, { recursive: true });
  symlinkSync(findHeader("nlohmann") ?? "", join(links, "nlohmann"));
  const flags = execFileSync("em++", ["--cflags"], { encoding: "utf8" }).trim().split(/\s+/);
  return [...flags, "-msimd128", "-fexceptions", "-isystem", links];
}

/**
 * Most of a file's time goes to the same headers, so files are checked in the units that CMakeLists.txt forms.
 * @param {string[]} paths
 * @returns {string[][]}
 */
function unitsOf(paths) {
  /** @type {Map<string, string[]>} */
  const units = new Map();
  for (const path of paths) {
    const [key] = /^(core\/src\/(solve|detail)|core|wasm|tests\/core(?!\/main))/.exec(path) ?? [path];
    units.set(key, [...(units.get(key) ?? []), path]);
  }
  return [...units.values()];
}

/**
 * @param {string[]} only Parts of the paths to check. None for all.
 * @param {import("./stages.js").StageOptions} options
 * @returns {Promise<void>}
 */
export async function clangTidy(only, { log, yields }) {
  const queue = unitsOf(
    cppFiles(/\.cpp$/).filter((path) => only.length === 0 || only.some((part) => path.includes(part))),
  );
  if (queue.length === 0) throw new StepError("No C++ file matches.");
  writeSchemaHeader(join(root, "build/tidy/generated"));
  const common = [
    "-std=c++20",
    "-Wall",
    "-Wextra",
    "-Icore/include",
    "-Icore/src",
    "-Itests/core",
    "-isystem",
    "build/tidy/generated",
  ];
  const native = process.arch === "x64" ? ["-msse4.1"] : [];
  const wasm = emscriptenFlags();
  let faulty = false;
  const work = async () => {
    for (let unit = queue.shift(); unit; unit = queue.shift()) {
      const [first = "", ...others] = unit;
      const flags = [
        ...common,
        ...(first.startsWith("wasm") ? wasm : native),
        ...others.flatMap((path) => ["-include", path]),
      ];
      let output = "";
      const status = await statusOf(["clang-tidy", "--quiet", first, "--", ...flags], {
        yields,
        log: (text) => (output += text),
      });
      if (status === 0) continue;
      log(output);
      faulty = true;
    }
  };
  await Promise.all(Array.from({ length: cores }, work));
  if (faulty) throw new StepError("clang-tidy found faults.");
}
