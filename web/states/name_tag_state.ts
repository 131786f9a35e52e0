import { AppState } from "../../common/app/app_state.ts";
import type { Session } from "../../common/client/session.ts";
import { pick } from "../../common/core/pick.ts";
import { distanceSquared } from "../../common/voxel/coordinates.ts";
import type { Camera } from "../gpu/camera.ts";
import { create, element } from "../ui/dom.ts";

const TAG_HEIGHT = 2.05;

/** Names over other players' heads. They are faint when something is in the way. */
export class NameTagState extends AppState {
  readonly #session: Session;
  readonly #camera: Camera;
  #tags = new Map<number, HTMLElement>();

  constructor(session: Session, camera: Camera) {
    super("name tags");
    this.#session = session;
    this.#camera = camera;
  }

  override render(): void {
    const { shown } = this.#session.entities;
    if (shown.length + this.#tags.size === 0) return;
    const eye = this.#camera.position, tags = new Map<number, HTMLElement>();
    for (const { id, name, template, x, y, z } of shown) {
      const above = { x, y: y + TAG_HEIGHT, z }, place = this.#camera.toScreen(above);
      if (!place || template) continue;
      const tag = this.#tags.get(id) ?? element("name-tags").appendChild(create("div", "name-tag", name));
      const towards = { x: x - eye.x, y: y + 1.5 - eye.y, z: z - eye.z },
        range = Math.sqrt(distanceSquared(above, eye));
      tag.classList.toggle("behind", !!pick(this.#session.terrain.grid, eye, towards, range - 0.5));
      tag.style.transform = `translate(${place.x * 100}vw, ${place.y * 100}vh) translate(-50%, -100%) ` +
        `scale(${Math.max(0.7, Math.min(6 / place.depth, 1.25))})`;
      tags.set(id, tag);
    }
    for (const [id, tag] of this.#tags) if (!tags.has(id)) tag.remove();
    this.#tags = tags;
  }

  protected override cleanup(): void {
    element("name-tags").replaceChildren();
  }
}
