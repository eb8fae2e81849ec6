import "./styles/index.css";
import { startEngine } from "./platform/engine.js";
import { isolate } from "./platform/isolation.js";
import { explainMissingParts, holdRelease } from "./platform/offline.js";

explainMissingParts();
// The rest loads afterwards, so that a first visit's reload wastes no work.
await isolate();
holdRelease();
void startEngine();
const { start } = await import("./app.js");
start(document.getElementById("app") as HTMLElement);
