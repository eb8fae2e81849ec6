/** What a command is, and how its arguments are read. */

import { inputError } from "../error.js";
import { toNumber } from "../text.js";

export interface Flag {
  /** What its value is called in the help. A flag without one is a switch. */
  value?: string;
  help: string;
}

export interface Command {
  /** The arguments after the command's name. */
  usage: string;
  description: string;
  flags: Record<string, Flag>;
  /** Resolves to the exit status. */
  run(args: Arguments): Promise<number>;
}

export function parseNumber(flag: string, text: string): number {
  const value = toNumber(text);
  if (!Number.isFinite(value)) throw inputError(`--${flag} needs a number, not "${text}".`);
  return value;
}

/** Names the choice that shares the most pairs of letters with a mistyped word, if one is close. */
export function didYouMean(word: string, choices: string[]): string {
  const pairs = (text: string): string[] => [...`^${text}`].map((_, at) => `^${text}$`.slice(at, at + 2));
  const typed = new Set(pairs(word.toLowerCase().replace(/^-+/, "")));
  const likeness = (choice: string): number => {
    const own = pairs(choice.replace(/^-+/, ""));
    return (2 * own.filter((pair) => typed.has(pair)).length) / (own.length + typed.size);
  };
  const [closest] = choices
    .filter((choice) => likeness(choice) >= 0.4)
    .sort((a, b) => likeness(b) - likeness(a));
  return closest ? ` Did you mean ${closest}?` : "";
}

export class Arguments {
  readonly files: string[] = [];
  private readonly values = new Map<string, string>();

  constructor(commandName: string, flags: Command["flags"], words: string[]) {
    const rest = [...words];
    for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
      if (word === "--") {
        this.files.push(...rest.splice(0));
      } else if (word === "-" || !word.startsWith("-")) {
        this.files.push(word);
      } else {
        const [, name = "", attached] = /^--([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
        const flag = Object.hasOwn(flags, name) ? flags[name] : undefined;
        if (!flag) {
          const hint = didYouMean(
            name || word,
            Object.keys(flags).map((known) => `--${known}`),
          );
          throw inputError(`There is no option ${word}.${hint} See \`loomwright ${commandName} --help\`.`);
        }
        if (this.values.has(name)) throw inputError(`--${name} is given twice.`);
        if (!flag.value && attached !== undefined) throw inputError(`--${name} takes no value.`);
        const value = flag.value ? (attached ?? (rest[0]?.startsWith("--") ? "" : rest.shift())) : "on";
        if (!value) throw inputError(`--${name} needs a value: --${name} ${flag.value}.`);
        this.values.set(name, value);
      }
    }
  }

  text(flag: string): string | undefined {
    return this.values.get(flag);
  }

  number(flag: string): number | undefined {
    const text = this.text(flag);
    return text === undefined ? undefined : parseNumber(flag, text);
  }

  wholeNumber(flag: string, least: number, most: number): number | undefined {
    const value = this.number(flag);
    if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return value;
    throw inputError(`--${flag} needs a whole number from ${least} to ${most}, not ${value}.`);
  }
}

export function helpTable(rows: [name: string, help: string][]): string {
  const width = Math.max(...rows.map(([name]) => name.length)) + 2;
  return rows.map(([name, help]) => `  ${name.padEnd(width)}${help}`).join("\n");
}

export function commandHelp(name: string, { usage, description, flags }: Command): string {
  const rows = Object.entries(flags).map(([flag, { value = "", help }]): [string, string] => [
    `--${flag} ${value}`,
    help,
  ]);
  return `Usage: loomwright ${name} ${usage}\n\n${description}\n\nOptions:\n${helpTable(rows)}\n`;
}
