/** npm runs this to pack the project or install it from git, and also after installing its dependencies. */

import { realpathSync } from "node:fs";
import { sep } from "node:path";
import { root } from "./shell.js";

const { INIT_CWD = root, npm_command: command = "", npm_config_ignore_scripts: ignoreScripts } = process.env;
const calledInside = (realpathSync(INIT_CWD) + sep).startsWith(root + sep);
const onlyInstallsDependencies = calledInside && !["pack", "publish", "link"].includes(command);

if (!onlyInstallsDependencies && ignoreScripts !== "true") await import("./build.js");
