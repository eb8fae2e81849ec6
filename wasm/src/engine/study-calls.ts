import type { SceneInput } from "../api.js";
import type { Harness, Result } from "../result.js";
import type { Front, HrhTrace, Study } from "../study.js";
import { ask as askHost } from "./calls.js";
import type { Connection } from "./connection.js";
import { spellOutNonFinite, toJson } from "./input.js";
import type { CallRequest } from "./protocol.js";
import { parsed } from "./reply.js";

/** The core writes harnesses as the candidates of a result. */
type Measured<Answer> = Omit<Answer, "harnesses"> & { result: Result };

function harnessesOf({ candidates }: Result): Harness[] {
  return candidates.map(({ id, topology, pareto, ...harness }) => harness);
}

export function studyCalls(connection: Connection): Study {
  async function ask<Answer>(topic: keyof Study, input: SceneInput, question: object = {}): Promise<Answer> {
    const request = (): CallRequest => ({
      type: "study",
      topic,
      input: connection.input(input),
      question: toJson(question, "The question", spellOutNonFinite),
    });
    return parsed((await askHost(connection, request, "study")).answer) as Answer;
  }

  return {
    graph: (scene) => ask("graph", scene),
    search: (scene, question) => ask("search", scene, question),
    score: async (scene, question) => harnessesOf(await ask("score", scene, question))[0] as Harness,
    async hrh(scene, question) {
      const { result, tries } = await ask<Measured<HrhTrace>>("hrh", scene, question);
      return { harnesses: harnessesOf(result), tries };
    },
    shrh: (scene, question) => ask("shrh", scene, question),
    async front(scene) {
      const { result, ...rest } = await ask<Measured<Front>>("front", scene);
      return { ...rest, harnesses: harnessesOf(result) };
    },
  };
}
