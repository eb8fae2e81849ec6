import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inputError, messageOf } from "../error.js";
import type { Arguments, Command } from "./command.js";
import { writeStandardOutput } from "./files.js";
import { staticFiles } from "./static-files.js";

const LOOPBACK = "127.0.0.1";
const DEFAULT_PORT = 8417;
const ANY_FREE_PORT = 0;

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === "EADDRINUSE" ? "it is in use" : messageOf(error);
    throw inputError(`Can't serve on port ${port}: ${cause}. Choose another, or leave --port out.`);
  }
}

function openBrowser(url: string): void {
  const opener =
    process.platform === "darwin" ? "open" : process.platform === "win32" ? "explorer" : "xdg-open";
  // Where there is no browser to open, the printed address will do.
  spawn(opener, [url], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

async function run(args: Arguments): Promise<number> {
  if (args.files.length > 0) throw inputError(`serve takes no file. Open "${args.files[0]}" in the page.`);
  const port = args.wholeNumber("port", 0, 65535);
  const site = fileURLToPath(new URL("../../../web/dist", import.meta.url));
  if (!existsSync(join(site, "index.html")))
    throw inputError("The page is not built. Run `npm run build` first.");
  const server = createServer(staticFiles(site));
  if (port === undefined) await listen(server, DEFAULT_PORT).catch(() => listen(server, ANY_FREE_PORT));
  else await listen(server, port);
  const interrupted = once(process, "SIGINT");
  const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  await writeStandardOutput(`Loomwright is at ${url} (Ctrl-C stops it)\n`);
  if (args.text("open")) openBrowser(url);
  await interrupted;
  return 0;
}

export const command: Command = {
  usage: "[--port N] [--open]",
  description: "Serves the page to this machine alone, until Ctrl-C.",
  flags: {
    port: {
      value: "N",
      help: `Default: ${DEFAULT_PORT}, or a free one if that is taken. 0 picks a free one`,
    },
    open: { help: "Open the page in the default browser" },
  },
  run,
};
