import { type Sample, SAMPLE_COUNT } from "../../common/net/admin_status.ts";
import { create, element } from "../ui/dom.ts";
import { setText } from "./rows.ts";
import { bytes, milliseconds } from "./wording.ts";

/** Until there is more to show, a graph spans this many seconds. */
const LEAST_SPAN = 30;

interface Graph {
  title: string;
  first: keyof Sample;
  second?: [name: string, keyof Sample];
  /** The top of the scale is at least this, so that idle noise looks small. */
  least: number;
  word(value: number): string;
}

const count = (value: number): string => Math.round(value).toLocaleString("en");

const GRAPHS: Graph[] = [
  { title: "Tick", first: "tickMs", second: ["worst", "worstTickMs"], least: 10, word: milliseconds },
  { title: "Commit", first: "commitMs", second: ["worst", "worstCommitMs"], least: 5, word: milliseconds },
  { title: "Players", first: "players", least: 4, word: count },
  { title: "Loaded chunks", first: "chunks", least: 100, word: count },
  { title: "Sent", first: "sent", second: ["received", "received"], least: 1000, word: (rate) => `${bytes(rate)}/s` },
  { title: "Memory", first: "memory", least: 1, word: bytes },
];

function shape(tag: string, attributes: Record<string, string>): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

function createCard({ title, first, second, least, word }: Graph): (samples: Sample[]) => void {
  const value = create("b", "", "–"), note = create("small", "second"), scale = create("small", "");
  const [area, secondLine, line] = ["area", "second", "first"].map((name) => shape("path", { class: name }));
  const picture = shape("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none", "aria-hidden": "true" });
  picture.append(area, secondLine, line);
  element("graphs").append(create("div", "panel graph", create("h2", "heading", title), value, note, scale, picture));
  return (samples) => {
    const last = samples.at(-1)!, span = Math.max(samples.length - 1, LEAST_SPAN);
    const peak = Math.max(...samples.map((sample) => Math.max(sample[first], second ? sample[second[1]] : 0)));
    const xOf = (i: number): string => (100 - 100 * (samples.length - 1 - i) / span).toFixed(2);
    const pathOf = (field: keyof Sample): string =>
      `M${
        samples.map((sample, i) => `${xOf(i)},${(97 - 92 * sample[field] / Math.max(peak, least)).toFixed(1)}`).join(
          "L",
        )
      }`;
    setText(value, word(last[first]));
    setText(note, second ? `${second[0]} ${word(last[second[1]])}` : "\u00a0");
    setText(scale, `peak ${word(peak)}`);
    line.setAttribute("d", pathOf(first));
    area.setAttribute("d", `${pathOf(first)}V100H${xOf(0)}Z`);
    if (second) secondLine.setAttribute("d", pathOf(second[1]));
  };
}

export class Graphs {
  readonly #cards = GRAPHS.map(createCard);
  #samples: Sample[] = [];

  get latest(): Sample | undefined {
    return this.#samples.at(-1);
  }

  add(samples: Sample[], isAfresh: boolean): void {
    this.#samples = [...isAfresh ? [] : this.#samples, ...samples].slice(-SAMPLE_COUNT);
    if (this.#samples.length > 0) { for (const show of this.#cards) show(this.#samples); }
  }
}
