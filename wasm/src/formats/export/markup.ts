const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\r": "&#13;",
};

/** Text for XML. Characters that XML can't hold in any form are replaced. */
export function escaped(text: string | number): string {
  return String(text)
    .replace(/[&<>"\r]/g, (letter) => ESCAPES[letter] ?? letter)
    .replace(/[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");
}

/** An element whose content is text, or a list of other elements. */
export function element(
  name: string,
  attributes: Record<string, string | number | undefined>,
  content: string | number | string[] = [],
): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escaped(value)}"`,
  );
  const start = `<${name}${pairs.join("")}`;
  if (!Array.isArray(content)) return `${start}>${escaped(content)}</${name}>`;
  const inner = content.filter(Boolean);
  return inner.length === 0 ? `${start}/>` : `${start}>\n${inner.join("\n")}\n</${name}>`;
}
