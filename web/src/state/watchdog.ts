/** A worker that hangs, or that the browser ends, sends no error. So the page asks it a small question now and then. */

import { discardEngine, startEngine } from "../platform/engine.js";
import { dismissNews, tell } from "../platform/notices.js";
import { cancelAttempt, loading } from "./loading.js";
import { tryAgain } from "./rerouting.js";
import { session } from "./solver.js";

const ROUND_MILLISECONDS = 5000;
/** Rounds are counted and not seconds, since a sleeping computer misses them too. */
const MOST_SILENT_ROUNDS = 3;

/** A large scene can keep the solver this busy, so the user decides. */
const SILENCE = {
  text: "The solver isn't answering. You can wait for it, or start it again. Your scene is kept.",
  action: { label: "Restart the solver", run: replaceSolver },
};

let question: { rounds: number } | undefined;

function forgetQuestion(): void {
  question = undefined;
  dismissNews(SILENCE);
}

function replaceSolver(): void {
  forgetQuestion();
  discardEngine();
  cancelAttempt();
  tryAgain();
}

async function ask(): Promise<void> {
  try {
    const engine = await startEngine();
    question ??= { rounds: 0 };
    const asked = question;
    await engine.inspect({ connectors: [], cables: [] }).catch(() => {});
    if (question === asked) forgetQuestion();
  } catch {
    // Whatever needed the engine says that it did not start.
  }
}

export function watchSolver(): void {
  setInterval(() => {
    if (question) {
      if (++question.rounds === MOST_SILENT_ROUNDS) tell(SILENCE);
    } else if (session.value || loading.value) void ask();
  }, ROUND_MILLISECONDS);
}
