import type { Arrangement } from "./arrangement.ts";
import { AIR, type BlockState, type BlockType, FLOW_LEVELS } from "./blocks.ts";
import { kindOf, nameOf, propertiesOf } from "./kinds.ts";
import { type Direction, DIRECTIONS, ORIENTATIONS } from "./orientation.ts";
import { CUBE, type Form, Shape, type ShapeType } from "./shapes.ts";

type Variant = Pick<BlockState, "id" | "form" | "level">;

const made = new Map<string, Shape>();

/** Working out a shape's forms takes a moment, and the same shapes come with each reload. */
function shapeOf(type: ShapeType): Shape {
  const key = JSON.stringify(type);
  if (made.size > 1024) made.clear();
  if (!made.has(key)) made.set(key, new Shape(type));
  return made.get(key)!;
}

export function shapesByName(types: readonly ShapeType[]): Map<string, Shape> {
  return new Map(types.map((type) => [type.name, shapeOf(type)]));
}

/** Many blocks share each form. */
const formProperties = new WeakMap<Form, string>();

function formId(block: string, form: Form): string {
  if (!formProperties.has(form)) {
    const { shape: { type, forms }, orientation: { up, front } } = form;
    const facing = forms.length > 1 ? `facing=${DIRECTIONS[front]},` : "";
    formProperties.set(form, `[${facing}shape=${type.name}${up === 2 ? "" : `,up=${DIRECTIONS[up]}`}]`);
  }
  return block + formProperties.get(form);
}

/** The states that a block has beside its own, in a fixed order. */
export function variantsOf(
  { id, shapes, flows }: Pick<BlockType, "id" | "shapes" | "flows">,
  known: Map<string, Shape>,
): Variant[] {
  const levels = Array.from(
    { length: flows ? FLOW_LEVELS : 0 },
    (_, i) => ({ id: `${id}[level=${i + 1}]`, level: i + 1 }),
  );
  const forms = shapes.flatMap((name) => known.get(name)?.forms ?? []);
  return [...levels, ...forms.map((form) => ({ id: formId(id, form), form, level: 0 }))];
}

/** Finds blocks by state and by id, in all of their shapes, orientations and levels. */
export class BlockTable {
  readonly shapes: Map<string, Shape> = new Map();
  readonly #byState = new Map<number, BlockState>();
  readonly #byId = new Map<string, BlockState>();
  readonly #arranged = new Map<Form, Form[]>();

  constructor(blocks: Iterable<BlockType> = [], shapes: readonly ShapeType[] = []) {
    this.add(blocks, shapes);
  }

  /** The blocks may have these shapes, and those that were added before. */
  add(blocks: Iterable<BlockType>, shapes: readonly ShapeType[]): void {
    for (const type of shapes) this.shapes.set(type.name, shapeOf(type));
    for (const block of blocks) {
      const states = block.variants.flatMap(({ first, count }) => Array.from({ length: count }, (_, i) => first + i));
      const own = { ...block, block, form: this.shapes.get(block.shapes[0])?.forms[0], level: 0 };
      this.#keep(own);
      // A copy that gains no new field is several times as fast.
      variantsOf(block, this.shapes).forEach(({ id, form, level }, i) =>
        this.#keep({ ...own, id, form, level, state: states[i] })
      );
    }
  }

  get all(): BlockState[] {
    return [...this.#byState.values()];
  }

  byState(state: number): BlockState | undefined {
    return this.#byState.get(state);
  }

  /** Properties may come in any order, and may name an orientation that the shape does not tell apart. */
  byId(id: string): BlockState | undefined {
    const exact = this.#byId.get(id), block = exact ?? this.#byId.get(nameOf(id));
    if (exact || !block) return exact;
    const properties = propertiesOf(id),
      take = (name: string): string | undefined => {
        const value = properties.get(name);
        properties.delete(name);
        return value;
      };
    const [up, front] = [take("up") ?? "up", take("facing")].map((name) =>
      name && DIRECTIONS.indexOf(name as Direction)
    );
    const isTurned = up !== 2 || front !== undefined, cube = block.shapes.find((name) => this.shapes.get(name)?.isCube);
    const name = take("shape") ?? (isTurned && block.shapes[0] === CUBE ? cube : undefined) ?? block.shapes[0];
    const orientation = ORIENTATIONS.find((other) => other.up === up && other.front === (front ?? other.front));
    if (!orientation || !block.shapes.includes(name)) return undefined;
    if (name === CUBE) return this.#byId.get(kindOf(block.id, properties));
    return properties.size > 0 ? undefined : this.withForm(block, this.shapes.get(name)!.formFor(orientation));
  }

  /** Undefined if the block cannot have that shape. */
  withForm({ block }: BlockState, form: Form): BlockState | undefined {
    return this.#byId.get(formId(block.id, form));
  }

  /** The state that one becomes when all around it is mirrored and turned. */
  arranged(state: number, arrangement: Arrangement): number {
    const block = this.byState(state),
      form = block?.form,
      way = arrangement.turns & 3 | Number(arrangement.isMirrored) << 2;
    if (!form || way === 0) return state;
    if (!this.#arranged.has(form)) this.#arranged.set(form, []);
    return this.withForm(block, this.#arranged.get(form)![way] ??= form.shape.arranged(form, arrangement))!.state;
  }

  /** The state of the block itself, for any of its shapes and levels. */
  blockOf(state: number): number {
    return this.byState(state)?.block.state ?? state;
  }

  isSolid(state: number): boolean {
    return state !== AIR && (this.byState(state)?.solid ?? true);
  }

  /** Whether a placed block takes this one's place, as it does with air, water and grass. */
  givesWay(state: number): boolean {
    const draw = this.byState(state)?.draw;
    return state === AIR || draw === "liquid" || draw === "plant";
  }

  #keep(state: BlockState): void {
    this.#byState.set(state.state, state);
    this.#byId.set(state.id, state);
  }
}
