// What the plots and drawings share. Each has its own background, so it is legible on any page.

export const WIDTH = 840;

const STYLE = `
svg { font: 13px system-ui, sans-serif; }
.paper { fill: #fff; } text { fill: #1f2328; } .title { font-weight: 600; }
.rule { stroke: #d8dee4; } .solid { fill: #c8d0d8; } .ink { color: #1f2328; }
.c0 { color: #0072b2; } .c1 { color: #d55e00; } .c2 { color: #009e73; } .c3 { color: #b0569b; }
.line { fill: none; stroke: currentColor; stroke-width: 1.8; stroke-linejoin: round; stroke-linecap: round; }
.dashed { stroke-dasharray: 5 5; } .mark { fill: currentColor; }
@media (prefers-color-scheme: dark) {
  .paper { fill: #0d1117; } text { fill: #e6edf3; } .rule { stroke: #30363d; } .solid { fill: #3d444d; }
  .ink { color: #e6edf3; } .c0 { color: #56b4e9; } .c1 { color: #f59542; } .c2 { color: #35c9a0; } .c3 { color: #e59ad0; }
}`;

const escaped = (value) => String(value).replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);

export const rounded = (number) => Number(number.toFixed(1));

export function element(name, attributes, content) {
  const list = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? rounded(value) : escaped(value)}"`,
  );
  return `<${name}${list.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

export const label = (x, y, text, anchor = "middle", more = {}) =>
  element("text", { x, y, "text-anchor": anchor, ...more }, escaped(text));

export const polyline = (points, classes, more = {}) =>
  element("polyline", {
    class: `line ${classes}`,
    points: points.map((point) => point.map(rounded)).join(" "),
    ...more,
  });

export function svg(height, parts) {
  const content = [
    element("style", {}, STYLE),
    element("rect", { class: "paper", width: WIDTH, height }),
    ...parts,
  ];
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    width: WIDTH,
    height,
    viewBox: `0 0 ${WIDTH} ${rounded(height)}`,
  };
  return `${element("svg", attributes, `\n${content.join("\n")}\n`)}\n`;
}

export const titled = (picture, title) =>
  picture.replace("\n", () => `\n${element("title", {}, escaped(title))}\n`);
