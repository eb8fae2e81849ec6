import "./styles/index.css";
import { isolate } from "./platform/isolation.js";

// The rest loads afterwards, so that a first visit's reload wastes no work.
await isolate();
const { start } = await import("./app.js");
start(document.getElementById("app") as HTMLElement);
