import type { BlockTable } from "../../../common/voxel/block_table.ts";
import { type Finish, nameOf, type Paint, paintKind, paintOf, propertiesOf } from "../../../common/voxel/kinds.ts";
import type { Voxels } from "../../../common/voxel/voxels.ts";
import { type BlockCatalogue, type CataloguedBlock, tableOf } from "../block_catalogue.ts";
import { AIR, AliasTable } from "./alias_table.ts";
import { withWholeDoors } from "./door_halves.ts";
import { foreignPaint, MINECRAFT_CUBES } from "./foreign_colors.ts";
import { modernKind } from "./legacy_states.ts";
import { luantiPose } from "./luanti_poses.ts";
import { minecraftPose, minecraftState } from "./minecraft_poses.ts";
import { type Pose, posedId } from "./pose.ts";
import { type Mapped, type Substitution, tally } from "./report.ts";
import { withStairCorners } from "./stair_corners.ts";
import { blockSwatch, flatSwatch, nearest, type Swatch } from "./swatches.ts";

export interface MapOptions {
  /** Cells that would be left out keep their foreign kind, and are not reported. */
  keepsAll?: boolean;
}

/** A kind, or `AIR`, and how it was found. */
interface Choice {
  kind: string;
  by: Substitution["by"];
}

/** `choose` gets each kind as it is today, and as the cells have it. Without a choice, a kind stays. */
function substitute(given: Voxels, choose: (modern: string, kind: string) => Choice | undefined): Mapped {
  const voxels = withWholeDoors(withStairCorners(given)),
    replacements = new Map<string, string>(),
    entries: Substitution[] = [];
  for (const [kind, count] of voxels.census()) {
    const modern = modernKind(kind), choice = choose(modern, kind);
    if (!choice) continue;
    const to = paintOf(choice.kind) ? choice.kind : nameOf(choice.kind);
    replacements.set(kind, to === AIR ? "" : choice.kind);
    entries.push({ from: nameOf(choice.kind === modern ? kind : modern), to, count, by: choice.by });
  }
  return { voxels: voxels.mapped((kind) => replacements.get(kind) ?? kind), report: tally(entries) };
}

function byFinish(make: (finish: Finish) => Swatch[]): Record<Finish, Swatch[]> {
  return { plain: make("plain"), glow: make("glow"), glass: make("glass") };
}

/** Luanti's nodes have no property but `param2`. With none, a name of any game may be spelt either way. */
function poseOf(modern: string): Pose {
  const properties = propertiesOf(modern);
  if (properties.has("param2")) return luantiPose(modern);
  const pose = minecraftPose(modern);
  return modern.startsWith("minecraft:") || properties.size > 0 ? pose : { ...pose, ...luantiPose(modern) };
}

/** Plants and liquids make no walls, whatever their colour. */
function suits({ draw, glows, isSpecial }: CataloguedBlock, finish: Finish): boolean {
  if (isSpecial) return false;
  if (finish === "glow") return glows && (draw === "opaque" || draw === "translucent");
  return !glows && draw === (finish === "glass" ? "translucent" : "opaque");
}

/** Translates between a server's blocks, paints, and the blocks of other games. */
export class BlockMap {
  readonly #aliases: AliasTable;
  readonly #table: BlockTable;
  readonly #paints: Map<string, Paint>;
  readonly #ourCubes: Record<Finish, Swatch[]>;
  readonly #minecraftCubes = byFinish((finish) =>
    MINECRAFT_CUBES[finish].map((name) => flatSwatch(`minecraft:${name}`, foreignPaint(name)))
  );

  constructor(catalogue: BlockCatalogue) {
    const { blocks, images } = catalogue, swatches = blocks.map((block) => blockSwatch(block, images));
    const table = this.#table = tableOf(catalogue);
    const cubes = (isFit: (block: CataloguedBlock) => boolean): Swatch[] =>
      swatches.filter((_, i) => isFit(blocks[i]) && (table.byId(blocks[i].id)?.form?.shape.isCube ?? true));
    const opaque = cubes(({ draw }) => draw === "opaque");
    this.#aliases = new AliasTable(catalogue);
    this.#paints = new Map(swatches.map(({ id, paint }) => [id, paint]));
    this.#ourCubes = byFinish((finish) =>
      [cubes((block) => suits(block, finish)), opaque].find(({ length }) => length > 0) ?? swatches
    );
  }

  /** Foreign blocks become ours. Ours stay, and so do paints. */
  toOurs(voxels: Voxels, options: MapOptions = {}): Mapped {
    return substitute(voxels, (modern, kind) => paintOf(kind) ? undefined : this.#toBlock(modern, kind, options));
  }

  /** Foreign blocks and paints become our blocks. */
  toBlocks(voxels: Voxels, options: MapOptions = {}): Mapped {
    return substitute(voxels, (modern, kind) => this.#toBlock(modern, kind, options));
  }

  /** What `toBlocks` makes of one kind: an id, or `AIR`. */
  blockFor(kind: string): string {
    return this.#toBlock(modernKind(kind), kind, {})?.kind ?? kind;
  }

  toPaints(voxels: Voxels): Mapped {
    return substitute(voxels, (modern) => {
      if (paintOf(modern)) return undefined;
      const { color, finish } = this.#paintOf(modern);
      return { kind: paintKind(color, finish), by: "color" };
    });
  }

  toMinecraft(voxels: Voxels): Mapped {
    return substitute(voxels, (modern, kind) => {
      if (modern.startsWith("minecraft:")) return modern === kind ? undefined : { kind: modern, by: "table" };
      const name = this.#aliases.minecraftNameOf(nameOf(modern));
      if (!name) return this.#nearest(this.#minecraftCubes, modern);
      const block = this.#table.byId(modern) ?? this.#table.byId(nameOf(modern))!;
      return { kind: minecraftState(name, block), by: "table" };
    });
  }

  #toBlock(modern: string, kind: string, { keepsAll }: MapOptions): Choice | undefined {
    if (this.#paints.has(nameOf(kind))) return undefined;
    const choice = paintOf(kind) ? this.#nearest(this.#ourCubes, kind) : this.#translate(modern);
    return keepsAll && choice.kind === AIR ? undefined : choice;
  }

  /** Our block for one foreign kind, which has today's name and its properties. */
  #translate(modern: string): Choice {
    const id = this.#aliases.targetOf(nameOf(modern));
    const { kind, by }: Choice = id ? { kind: id, by: "table" } : this.#nearest(this.#ourCubes, modern);
    return { kind: posedId(this.#table, kind, poseOf(modern)), by };
  }

  #nearest(cubes: Record<Finish, Swatch[]>, kind: string): Choice {
    const { color, finish } = this.#paintOf(kind);
    return { kind: nearest(cubes[finish], color)?.id ?? AIR, by: "color" };
  }

  #paintOf(kind: string): Paint {
    return paintOf(kind) ?? this.#paints.get(nameOf(kind)) ?? foreignPaint(nameOf(kind));
  }
}
