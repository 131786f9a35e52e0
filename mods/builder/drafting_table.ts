// The blueprint editor: a table with a frame behind it. What is built in the frame shows on the table in miniature.
import { type ActionContext, Blueprint, type GameObject, type Mod, Refusal, type Vec3, type World } from "hewn";
import type { ModelObjects } from "./model_objects.ts";

const SIDE = 16;
const TABLE_HEIGHT = 11;
const SEEN_DISTANCE = 48;
const MOST_FRAMES_SHOWN = 8;
const REFRESH_SECONDS = 0.5;

interface Frame {
  low: Vec3;
  /** Of the table, to the left. */
  turns: number;
  /** A letter for each cell: "x" for what was there before the table, which is no part of the model. */
  ground: string;
}

/** The low corner of a frame, and the name of its world unless that is the first. */
type Site = Vec3 & { world?: string };

function tableModel(): Blueprint {
  const table = new Blueprint().fill(0, 9, 0, 15, 10, 15, "#a2763f").fill(1, 8, 1, 14, 8, 14, "#6e5134");
  for (const [x, z] of [[1, 1], [13, 1], [1, 13], [13, 13]]) table.fill(x, 0, z, x + 1, 7, z + 1, "#7a5630");
  table.fill(1, 10, 1, 14, 10, 14, "#2f5fa8");
  for (const line of [5, 10]) {
    table.fill(line, 10, 1, line, 10, 14, "#6f9ad6").fill(1, 10, line, 14, 10, line, "#6f9ad6");
  }
  return table;
}

function indexOf({ x, y, z }: Vec3): number {
  return x + SIDE * (z + SIDE * y);
}

function highOf({ low }: Frame): Vec3 {
  return { x: low.x + SIDE - 1, y: low.y + SIDE - 1, z: low.z + SIDE - 1 };
}

/** A cell of the frame, turned with it around its middle. */
function turned({ x, y, z }: Vec3, turns: number): Vec3 {
  for (let turn = 0; turn < (turns & 3); turn++) [x, z] = [z, SIDE - 1 - x];
  return { x, y, z };
}

export function defineDraftingTable(mod: Mod, models: ModelObjects): void {
  const deck = mod.block("deck", { label: "Drafting deck", color: "#4f86d6b0", palette: false });
  /** By their ids: where the tables that are set up have their frames. */
  let sites = new Map<number, Site>();
  const shown = new Map<number, string>();
  const noteChange = ({ x, y, z }: Vec3): void => {
    for (const [id, low] of sites) {
      const isNear = x >= low.x && x < low.x + SIDE && y >= low.y && y < low.y + SIDE && z >= low.z && z < low.z + SIDE;
      if (!isNear || worldOf(low) !== mod.world) continue;
      const cell = { x: x - low.x, y: y - low.y, z: z - low.z };
      const table = mod.world.getObject(id), frame = table && frameOf(table);
      if (frame && frame.ground[indexOf(cell)] === "x") claim(frame, [cell]);
    }
  };
  let stopWatching: (() => void) | undefined;
  /** Without a table, no change of a block has to pass through here. */
  const watchSites = (): void => {
    if (sites.size > 0) return void (stopWatching ??= mod.on("blockChanged", noteChange));
    stopWatching?.();
    stopWatching = undefined;
  };
  const saveSites = (): void => {
    mod.storage.set("tables", [...sites]);
    watchSites();
  };
  const worldOf = ({ world }: Site): World => world ? mod.worlds.get(world) : mod.worlds.all[0];
  const frameOf = ({ locals, position }: GameObject): Frame | undefined => position && locals.frame;
  const isSetUp = ({ self }: ActionContext): boolean => !!frameOf(self);

  /** What has been built in a frame, by its cells there. */
  const builtIn = (frame: Frame): Blueprint["voxels"] => {
    const { ground } = frame;
    return mod.world.copy(frame.low, highOf(frame)).voxels.filter((voxel) => ground[indexOf(voxel)] !== "x");
  };
  /** The same, as it is seen from the table. */
  const draftOf = (frame: Frame): Blueprint => {
    const { turns } = frame;
    return builtIn(frame).reduce((draft, voxel) => {
      const { x, y, z } = turned(voxel, -turns);
      return draft.set(x, y, z, voxel.block!);
    }, new Blueprint());
  };
  const claim = (frame: Frame, cells: Vec3[]): void => {
    const letters = [...frame.ground];
    for (const cell of cells) letters[indexOf(cell)] = ".";
    frame.ground = letters.join("");
  };

  /** Where the ground falls away, there is then something to build on. */
  const layDeck = ({ x, y, z }: Vec3, isReplaced: (id: string) => boolean, id: string): void => {
    for (let i = 0; i < SIDE ** 2; i++) {
      const place = [x + i % SIDE, y - 1, z + Math.floor(i / SIDE)] as const;
      if (isReplaced(mod.world.getBlock(...place))) mod.world.setBlock(...place, id);
    }
  };

  const setUp = ({ self, echo }: ActionContext): void => {
    const { x, y, z } = self.position!, turns = Math.round(self.yaw / (Math.PI / 2)) & 3, gap = SIDE / 2 + 1.5;
    const middle = { x: x - Math.sin(turns * Math.PI / 2) * gap, z: z - Math.cos(turns * Math.PI / 2) * gap };
    const low = { x: Math.round(middle.x - SIDE / 2), y: Math.floor(y), z: Math.round(middle.z - SIDE / 2) };
    const frame = { low, turns, ground: ".".repeat(SIDE ** 3) }, letters = [...frame.ground];
    for (const voxel of builtIn(frame)) letters[indexOf(voxel)] = "x";
    self.locals.frame = { ...frame, ground: letters.join("") };
    self.yaw = turns * Math.PI / 2;
    layDeck(low, (id) => id === "air", deck);
    sites.set(self.id, { ...low, world: mod.world.name });
    saveSites();
    echo("Build inside the blue frame. Right click the table to name your model and take it.");
  };

  const refresh = (id: number): void => {
    const table = mod.world.getObject(id), frame = table && frameOf(table);
    if (!frame) {
      if (table) takeDown(table);
      sites.delete(id);
      return saveSites();
    }
    const draft = draftOf(frame), content = JSON.stringify(draft.voxels);
    if (shown.get(id) === content) return;
    shown.set(id, content);
    table.blueprint = tableModel().paste(draft, 0, TABLE_HEIGHT, 0);
    table.caption = draft.size.x === 0 ? "Build in the frame" : "";
  };
  const takeDown = (table: GameObject): void => {
    if (table.locals.frame) layDeck(table.locals.frame.low, (id) => id === deck, "air");
    shown.delete(table.id);
    delete table.locals.frame;
    table.caption = "";
    table.setModel("drafting_table");
  };

  mod.model("drafting_table", 1, tableModel);
  mod.template("drafting_table", { parents: ["base:item"], model: "drafting_table", palette: true })
    .defaultAction("Place", (context) => (context.original(), setUp(context)))
    .action("Name and take", {
      onlyIf: isSetUp,
      ask: "Name of the model",
      run({ self, player, args: [name] }: ActionContext): void {
        const draft = draftOf(frameOf(self)!);
        if (draft.size.x === 0) throw new Refusal("Build something inside the blue frame first.");
        models.give(player!, draft, String(name));
      },
    })
    .action("Clear the frame", {
      onlyIf: isSetUp,
      run({ self }: ActionContext): void {
        const frame = frameOf(self)!, { low } = frame;
        for (const { x, y, z } of builtIn(frame)) mod.world.setBlock(low.x + x, low.y + y, low.z + z, "air");
      },
    })
    .action("Pick up", ({ self, original }) => (original(), takeDown(self)))
    .action("Turn", { onlyIf: () => false, run: () => {} })
    .action(
      ":use",
      (context) => isSetUp(context) ? context.echo("Right click the table for its menu.") : setUp(context),
    )
    .action(":load", ({ self, args, player }) => {
      const frame = frameOf(self), blueprint = args[0] as Blueprint, { x, y, z } = blueprint.size;
      if (player?.isCreative === false) throw new Refusal("A model is turned into blocks only in creative play.");
      if (!frame || builtIn(frame).length > 0) throw new Refusal("The table needs an empty frame for that.");
      if (Math.max(x, y, z) > SIDE) {
        throw new Refusal(`The frame holds ${SIDE} blocks a side, and that is ${x} × ${y} × ${z}.`);
      }
      const start = { x: (SIDE - x) >> 1, y: 0, z: (SIDE - z) >> 1 }, { low, turns } = frame;
      const cells = blueprint.voxels.map((voxel) =>
        turned({ x: start.x + voxel.x, y: voxel.y, z: start.z + voxel.z }, turns)
      );
      const least = (axis: keyof Vec3): number => low[axis] + Math.min(...cells.map((cell) => cell[axis]));
      claim(frame, cells);
      mod.world.build(blueprint, { x: least("x"), y: low.y, z: least("z"), turns, clears: false }, { player });
    });

  mod.on("worldOpened", () => {
    sites = new Map(mod.storage.get<[number, Site][]>("tables"));
    watchSites();
  });
  mod.every(REFRESH_SECONDS, () => {
    const watched = new Set<number>();
    for (const player of mod.players) {
      const { x, y, z } = player.position;
      const near = [...sites].filter(([, low]) =>
        worldOf(low) === player.world &&
        Math.hypot(low.x + SIDE / 2 - x, low.y - y, low.z + SIDE / 2 - z) < SEEN_DISTANCE
      );
      for (let i = 0; i < MOST_FRAMES_SHOWN; i++) {
        const [id, low] = near[i] ?? [];
        player.outline(`frame ${i}`, low && { from: low, to: highOf({ low } as Frame), color: "#1f5fff" });
        if (low) watched.add(id);
      }
    }
    for (const id of watched) worldOf(sites.get(id)!).run(() => refresh(id));
  });
}
