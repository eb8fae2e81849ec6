import { expect, test } from "vitest";
import { fittedExponent, replaceSection } from "../bench/experiments/report.mjs";

test("an exponent is fitted to finished runs alone, and to three at least", () => {
  const runs = [2, 5, 9].map((x) => ({ x, seconds: 0.3 * x ** 1.5 }));
  const cutOff = { x: 100, seconds: 10, cutOff: true };
  expect(fittedExponent([...runs, cutOff])).toBeCloseTo(1.5, 10);
  expect(fittedExponent([...runs.slice(1), cutOff])).toBeUndefined();
});

test("only the text between an experiment's markers is replaced", () => {
  const page = (text) => `above\n<!-- generated: pso -->\n\n${text}\n\n<!-- end: pso -->\nbelow`;
  expect(replaceSection(page("old"), "pso", "new $&")).toBe(page("new $&"));
  expect(() => replaceSection(page("old"), "sizes", "new")).toThrow(/generated: sizes/);
});
