// Figures in words and in Markdown.

export const METHOD_NAMES = { shrh: "SHRH", alpha: "α-SPHRH", auto: "`auto`" };

export const excess = (value, base) => (value - base) / base;

export const gapOf = ({ lowerBound, upperBound }) => excess(upperBound, lowerBound);

export function percent(share, digits = 2) {
  const text = (100 * share).toFixed(digits);
  return `${Number(text) === 0 ? (0).toFixed(digits) : text.replace("-", "−")}%`;
}

export function range(values, format = percent) {
  if (values.length === 0) return "not known";
  const [least, greatest] = [Math.min(...values), Math.max(...values)].map((value) => format(value));
  return least === greatest ? least : `${least} to ${greatest}`;
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const count = (number) => number.toLocaleString("en-US");

export const duration = (seconds) => `${seconds.toFixed(seconds < 1 ? 2 : seconds < 10 ? 1 : 0)} s`;

/** Marks a figure from a run that a limit cut off. */
export const marked = (text, cutOff) => (cutOff ? `${text} †` : text);

export const timeOf = ({ seconds, cutOff }) => marked(duration(seconds), cutOff);

/** `undefined` is for a claim that the runs can't decide. */
export const verdict = (holds) => (holds === undefined ? "undecided" : holds ? "agrees" : "**disagrees**");

export function table(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export const claims = (rows) => table(["Claim", "Paper", "Here", "Verdict"], rows);

export const nodesOf = ({ grid }) => grid.size.reduce((product, nodes) => product * nodes);

export const describe = (scene) => `${scene.cables.length} cables on ${scene.grid.size.join(" × ")} nodes`;

/** The least-squares slope of log time over log x. It leaves out runs that were cut off, and needs three. */
export function fittedExponent(runs) {
  const points = runs
    .filter(({ cutOff }) => !cutOff)
    .map(({ x, seconds }) => [Math.log(x), Math.log(seconds)]);
  if (points.length < 3) return undefined;
  const [meanX, meanY] = [0, 1].map((axis) => mean(points.map((point) => point[axis])));
  return (
    mean(points.map(([x, y]) => (x - meanX) * (y - meanY))) / mean(points.map(([x]) => (x - meanX) ** 2))
  );
}

export function replaceSection(page, name, text) {
  const [begin, end] = [`<!-- generated: ${name} -->`, `<!-- end: ${name} -->`];
  const [from, to] = [page.indexOf(begin), page.indexOf(end)];
  if (from < 0 || to < from) throw new Error(`The page needs the lines ${begin} and ${end}.`);
  return `${page.slice(0, from)}${begin}\n\n${text}\n\n${page.slice(to)}`;
}
