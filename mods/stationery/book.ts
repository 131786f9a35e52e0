import { Blueprint, type GameObject, type Mod, type Surface, type UiNode } from "hewn";

const LEAVES = 20;
const LEATHER = "#7a2a22", PAPER = "#f4ead2";
/** The desk slopes at 45°, and this is the middle of its top. */
const DESK = { at: [0, 17.6 / 16, 0.01], pitch: -Math.PI / 4 } as const;
/** How far an open leaf rises from the spine, in radians. It bends back by twice that, so its edge lies on the cover. */
const RISE = 0.24;

/** `leaf` is how many have been turned to the left. Leaf 0 is the inside of the cover, and always is. */
interface Book {
  pages: string[];
  leaf: number;
  author?: string;
}

function lectern(): Blueprint {
  const model = new Blueprint().fill(4, 0, 0, 13, 0, 8, "#6d4a28").fill(7, 1, 3, 10, 14, 5, "#8a6234");
  for (let step = 0; step < 9; step++) {
    const y = 12 + step, z = 8 - step;
    model.fill(0, y - 1, z, 17, y, z, LEATHER);
    if (step > 0 && step < 8) model.fill(1, y, z, 7, y, z, PAPER).fill(10, y, z, 16, y, z, PAPER);
  }
  return model;
}

/** Pages count from 0, which is the first on the left. */
function page(book: Book, index: number): UiNode {
  const isLeft = index % 2 === 0, next = book.leaf + (isLeft ? -1 : 1), text = book.pages[index] ?? "";
  const write = ({ value }: { value: string }): void => {
    book.pages = Array.from(
      { length: Math.max(book.pages.length, index + 1) },
      (_, i) => i === index ? value : book.pages[i] ?? "",
    );
  };
  const canTurn = next >= 1 && next < LEAVES && !(book.author && 2 * next - 2 >= book.pages.length);
  const turner: UiNode | false = canTurn &&
    { type: "button", text: isLeft ? "‹ Back" : "Next ›", public: true, onClick: () => book.leaf = next };
  const number: UiNode = { type: "label", name: "number", text: `${index + 1}` };
  return {
    type: "border",
    name: "page",
    center: book.author ? { type: "label", text } : {
      type: "field",
      label: `Write on page ${index + 1}`,
      placeholder: "Write here",
      lines: 12,
      maxLength: 360,
      value: text,
      onChange: write,
    },
    south: {
      type: "border",
      west: isLeft ? turner : number,
      east: isLeft ? number : turner,
      style: { padding: 0, background: "none" },
    },
  };
}

/** The two leaves that lie open, and the one beneath each, which shows while a leaf is in the air. */
function surfacesOf(self: GameObject): Surface[] {
  const book = self.locals as Book;
  const cover: UiNode = { type: "column", name: "cover", children: [] };
  const leaves = [-2, -1, 0, 1].map((offset) => book.leaf + offset).filter((leaf) => leaf >= 0 && leaf < LEAVES).map(
    (leaf): Surface => {
      const isTurned = leaf < book.leaf,
        isOpen = leaf === book.leaf || leaf === book.leaf - 1,
        rise = isOpen ? RISE : RISE / 2;
      return {
        id: `leaf ${leaf}`,
        ...DESK,
        at: [0, DESK.at[1] + 0.006, DESK.at[2] + 0.006],
        size: [isOpen ? 0.5 : 0.499, 0.7],
        density: 560,
        hinge: 0,
        swing: isTurned ? rise - Math.PI : -rise,
        bend: (isTurned ? -2 : 2) * rise,
        seconds: 0.7,
        content: leaf > 0 && (isOpen || !isTurned) && page(book, 2 * leaf - 1),
        back: leaf < LEAVES - 1 && (isOpen || isTurned) && page(book, 2 * leaf),
      };
    },
  );
  return [{ id: "cover", ...DESK, size: [1.14, 0.82], density: 64, content: cover }, ...leaves];
}

export function defineBooks(mod: Mod): void {
  const style = mod.ui.style("book", {
    defaults: { color: "#33261a", font: "serif", fontSize: 18 },
    selectors: {
      "cover.column": { background: LEATHER, borderColor: "#c79a3e", borderWidth: 1 },
      "page.border": { background: PAPER, padding: [18, 20, 10], gap: 4 },
      "field": { background: "none", borderColor: "none", padding: 0, radius: 2 },
      "button": { background: "#0000000f", borderColor: "none", padding: [5, 14], italic: true },
      "number.label": { color: "#8a7659", padding: 6 },
    },
  });
  mod.model("book", 1, lectern);
  mod.template("book", {
    parents: ["base:item"],
    model: "book",
    material: "wood",
    palette: true,
    locals: { pages: [], leaf: 1 },
  })
    .action("Finish", {
      ask: "Its title. Nobody can write in it afterwards.",
      onlyIf: ({ self }) => !self.locals.author,
      run({ self, player, args: [title] }): void {
        self.locals.author = player?.name ?? "nobody";
        self.label = `${String(title || "A book").slice(0, 50)}, by ${self.locals.author}`;
      },
    });
  mod.ui.onObject("book", { style, view: ({ self }) => surfacesOf(self) });
}
