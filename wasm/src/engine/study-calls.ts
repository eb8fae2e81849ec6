import type { SceneInput } from "../api.js";
import type { Harness, Result } from "../result.js";
import type { Front, HrhTrace, Study } from "../study.js";
import { checked, spellOutNonFinite } from "./calls.js";
import type { Connection } from "./connection.js";
import { toJson } from "./input.js";
import type { CallRequest } from "./protocol.js";
import { valueOfReply } from "./reply.js";

/** The core writes harnesses as the candidates of a result. */
type Measured<Answer> = Omit<Answer, "harnesses"> & { result: Result };

function harnessesOf({ candidates }: Result): Harness[] {
  return candidates.map(({ id, topology, pareto, ...harness }) => harness);
}

export function studyCalls(connection: Connection): Study {
  function ask<Answer>(topic: keyof Study, input: SceneInput, question: object = {}): Promise<Answer> {
    const request = (): CallRequest => ({
      type: "study",
      topic,
      input: checked(input),
      question: toJson(question, "The question", spellOutNonFinite),
    });
    return new Promise((resolve, fail) => {
      const call = connection.call(request, {
        fail,
        receive(response) {
          if (response.type !== "study") return;
          resolve(valueOfReply(response.reply));
          call.end();
        },
      });
    });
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
