import { choicesOf, planPlacing, stateWith } from "../../common/client/block_placing.ts";
import type { Session } from "../../common/client/session.ts";
import type { Carrier } from "../../common/core/carriers.ts";
import type { Hit } from "../../common/core/pick.ts";
import type { BlockState } from "../../common/voxel/blocks.ts";
import type { Vec3 } from "../../common/voxel/coordinates.ts";
import type { Input } from "../input/input.ts";
import { create, element } from "../ui/dom.ts";
import type { Icons } from "../ui/icons.ts";
import { ListeningState } from "./listening_state.ts";

/** The shape that the block in hand is placed in, and how it is turned. Each block remembers its shape. */
export class ShapeState extends ListeningState {
  readonly #session: Session;
  readonly #input: Input;
  readonly #icons: Icons;
  /** By the id of the block. */
  readonly #chosen = new Map<string, string>();
  #turns = 0;
  /** The state that the turns were made for. */
  #turned?: number;

  constructor(session: Session, input: Input, icons: Icons) {
    super("shapes");
    this.#session = session;
    this.#input = input;
    this.#icons = icons;
  }

  /** The block in hand, unturned in its chosen shape. */
  get held(): BlockState | undefined {
    const { hands, catalogue: { blocks } } = this.#session, item = blocks.byState(hands.held?.state ?? 0);
    if (!item) return undefined;
    const name = this.#chosen.get(item.block.id);
    return name && item.shapes.includes(name) ? this.#inShape(item, name) : item;
  }

  /** What a click there would place, and where. */
  planFor(hit: Hit, carrier?: Carrier): { cell: Vec3; block: BlockState } | undefined {
    const { held } = this, { catalogue, controls } = this.#session, yaw = controls.yaw - (carrier?.pose.yaw ?? 0);
    return held && planPlacing(catalogue.blocks, { held, shape: shapeOf(held), hit, yaw, turns: this.#turns });
  }

  /** From now on, that block is placed in the shape of this state of it. */
  copy(state: BlockState): void {
    const name = shapeOf(state);
    if (choicesOf(this.#session.catalogue.blocks, state).includes(name)) this.#chosen.set(state.block.id, name);
    this.#show();
  }

  protected override initialize(): void {
    this.#show();
    this.keep(this.#session.hands.on("changed", () => this.#show()));
    this.keep(this.#icons.on("changed", () => this.#show()));
    this.keep(this.#input.onPress("shape", () => this.#cycle(1)));
    this.keep(this.#input.onPress("previousShape", () => this.#cycle(-1)));
    this.keep(this.#input.onPress("rotate", () => this.#turns++));
    this.keep(this.#input.onPress("rotateBack", () => this.#turns--));
  }

  #inShape(block: BlockState, name: string): BlockState {
    const { blocks } = this.#session.catalogue;
    return stateWith(blocks, block, blocks.shapes.get(name)?.forms[0]);
  }

  #cycle(step: number): void {
    const { held } = this;
    if (!held) return;
    const choices = choicesOf(this.#session.catalogue.blocks, held);
    this.copy(this.#inShape(held, choices.at((choices.indexOf(shapeOf(held)) + step) % choices.length)!));
  }

  #show(): void {
    const { held } = this, { blocks } = this.#session.catalogue, choices = held ? choicesOf(blocks, held) : [];
    if (held?.state !== this.#turned) this.#turns = 0;
    this.#turned = held?.state;
    element("shapes").hidden = choices.length < 2;
    if (!held || choices.length < 2) return;
    element("shape-choices").replaceChildren(...choices.map((name) => {
      const label = blocks.shapes.get(name)?.type.label ?? "Cube";
      const choice = create("li", "", this.#icons.ofBlock(this.#inShape(held, name).state));
      return Object.assign(choice, { ariaLabel: label, ariaCurrent: String(name === shapeOf(held)) });
    }));
    element("shape-name").textContent = held.form?.shape.type.label ?? "Cube";
    element("shape-rotate").classList.toggle("idle", (held.form?.shape.forms.length ?? 1) === 1);
  }
}

function shapeOf({ form, shapes }: BlockState): string {
  return form?.shape.type.name ?? shapes[0];
}
