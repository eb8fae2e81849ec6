/** The parts of a lesson's text. */

import type { ComponentChildren } from "preact";

const SCRIPT = String.raw`(?:\{[^}]*\}|.)`;
/** A subscript, a superscript or both; a word; or one letter. */
const TOKEN = new RegExp(String.raw`(_${SCRIPT}(?:\^${SCRIPT})?|\^${SCRIPT}|[a-z]{3,}|[A-Za-zα-ωĥ])`, "u");

function typeset(text: string): ComponentChildren {
  return text.split(TOKEN).map((token, at) => {
    if (at % 2 === 0 || /^[a-z]{3}/.test(token)) return token;
    if (token.length === 1) return <var key={at}>{token}</var>;
    const [below, above] = token.replace(/[_{}]/g, "").split("^");
    return (
      <span key={at} class="scripts">
        {below && <sub>{typeset(below)}</sub>}
        {above && <sup>{typeset(above)}</sup>}
      </span>
    );
  });
}

/** A formula, written as in `f_L = Σ_{e∈E} c_e`. */
export function Symbols({ children }: { children: string }) {
  return <span class="symbols">{typeset(children)}</span>;
}

/** Formulas stand between dollar signs. */
export function withSymbols(text: string): ComponentChildren {
  return text.split("$").map((part, at) => (at % 2 === 0 ? part : <Symbols key={at}>{part}</Symbols>));
}

/** What the text before it has said, in the paper's terms. */
export function InThePaper({ children }: { children: string }) {
  return (
    <p class="in-the-paper">
      <strong>In the paper</strong>
      {withSymbols(children)}
    </p>
  );
}

interface QuestionProps {
  ask: string;
  /** The figure that answers it, and what makes it do so. */
  figure: string;
  show(): void;
  children: ComponentChildren;
}

export function Question({ ask, figure, show, children }: QuestionProps) {
  const showInFigure = () => {
    show();
    const element = document.getElementById(`figure-${figure}`);
    element?.focus({ preventScroll: true });
    element?.scrollIntoView();
  };
  return (
    <section class="question" aria-labelledby="question">
      <h3 id="question">Ask the figure</h3>
      <p>{ask}</p>
      <details>
        <summary>The answer</summary>
        <p>{children}</p>
        <button type="button" class="button" onClick={showInFigure}>
          Show it in the figure
        </button>
      </details>
    </section>
  );
}
