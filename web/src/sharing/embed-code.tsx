import { useSignal } from "@preact/signals";
import { type Layout, type Part, withLayout } from "../storage/layout-format.js";
import { CopyField } from "../widgets/copy-field.js";

const CHOICES: [Part, string][] = [
  ["weight", "Weight slider"],
  ["result", "Result panel"],
  ["play", "Play and step"],
  ["scene", "Scene panel"],
  ["method", "Method"],
  ["header", "Header"],
  ["tools", "View's buttons"],
];

const quoted = (text: string) =>
  `"${text.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("<", "&lt;")}"`;

function Check({ name, on, onChange }: { name: string; on: boolean; onChange(on: boolean): void }) {
  return (
    <label class="check">
      <input type="checkbox" checked={on} onChange={({ currentTarget }) => onChange(currentTarget.checked)} />
      {name}
    </label>
  );
}

export function EmbedCode({ link, title }: { link: string; title: string }) {
  const layout = useSignal<Layout>({ hidden: ["header", "scene", "method"], presenting: false });
  const { hidden, presenting } = layout.value;
  const change = (changes: Partial<Layout>) => {
    layout.value = { ...layout.value, ...changes };
  };
  const address = withLayout(link, layout.value);
  const code = `<iframe src=${quoted(address)} title=${quoted(`Loomwright: ${title}`)} width="100%" height="600" style="border: 0" loading="lazy" allow="cross-origin-isolated"></iframe>`;
  return (
    <section class="embed">
      <div class="spread">
        <h3>Embed it in a page or a slide</h3>
        <a href={address} target="_blank" rel="noopener">
          Preview
        </a>
      </div>
      <fieldset aria-label="What the frame shows">
        {CHOICES.map(([part, name]) => (
          <Check
            key={part}
            name={name}
            on={!hidden.includes(part)}
            onChange={(on) =>
              change({ hidden: on ? hidden.filter((other) => other !== part) : [...hidden, part] })
            }
          />
        ))}
        <Check name="Large type" on={presenting} onChange={(on) => change({ presenting: on })} />
      </fieldset>
      <CopyField label="Embed code" text={code} />
    </section>
  );
}
