import type { Session } from "../../common/client/session.ts";
import { fromLocal } from "../../common/core/carriers.ts";
import { pickSheet, type Sheet, type SheetHit } from "../../common/ui/sheet.ts";
import type { Place, TreeNode } from "../../common/ui/tree.ts";
import { middleOf } from "../../common/voxel/building.ts";
import { chunksAround, type Vec3 } from "../../common/voxel/coordinates.ts";
import { minus } from "../../common/voxel/hull.ts";
import { ORIENTATIONS } from "../../common/voxel/orientation.ts";
import { rotate, rotateBack, type Rotation, rotationOf } from "../../common/voxel/rotation.ts";
import { DrawableImage } from "../render/drawable_image.ts";
import { paintSurface } from "./paint.ts";
import type { PanelView } from "./panel_view.ts";
import type { UiAssets } from "./ui_assets.ts";
import type { Point } from "./widgets/widget.ts";

/** A surface with fewer pixels across than this is painted finer, up to twice. */
const FINE_PIXELS = 640;

/** Where a block or an object is in the world, by the middle of its base. */
export interface Frame {
  origin: Vec3;
  rotation: Rotation;
  scale: number;
}

/** A surface as it is drawn just now. */
export interface Face {
  node: TreeNode<"surface">;
  element: HTMLElement;
  sheet: Sheet;
  image: DrawableImage;
  /** Whether nothing shows through it, apart from holes. */
  isSolid: boolean;
  motion: { from: Sheet; to: Sheet; seconds: number };
  /** What its DOM was when it was painted. */
  painted: string;
}

function times(a: Rotation, b: Rotation): Rotation {
  return a.map((_, i) => [0, 1, 2].reduce((sum, k) => sum + a[i - i % 3 + k] * b[3 * k + i % 3], 0));
}

export function inWorld({ origin, rotation, scale }: Frame, point: Vec3): Vec3 {
  const { x, y, z } = rotate(rotation, point);
  return { x: origin.x + x * scale, y: origin.y + y * scale, z: origin.z + z * scale };
}

function frameOf(place: Place, { terrain, grids, entities, catalogue }: Session): Frame | undefined {
  if (place.object) {
    const isIt = ({ id }: { id: number }): boolean => id === place.object;
    const object = chunksAround(place, 0).flatMap((chunk) => terrain.objects.in(chunk)).find(isIt) ??
      terrain.objects.all.find(isIt);
    return object && { origin: object, rotation: rotationOf(object), scale: object.scale };
  }
  const copy = grids.get(place.grid), pose = copy?.track.at(entities.shownTick);
  const block = catalogue.blocks.byState((copy?.replica ?? terrain).grid.get(place.x, place.y, place.z));
  if (!block || !catalogue.content.ui.blocks.includes(block.block.id)) return undefined;
  const { matrix } = block.form?.orientation ?? ORIENTATIONS[0],
    base = minus(middleOf(place), rotate(matrix, { x: 0, y: 0.5, z: 0 }));
  return {
    origin: pose ? fromLocal(base, pose) : base,
    rotation: pose ? times(rotationOf(pose), matrix) : matrix,
    scale: 1,
  };
}

function between(from: Sheet, to: Sheet, share: number): Sheet {
  const eased = share * share * (3 - 2 * share);
  return Object.fromEntries(
    Object.entries(to).map(([name, end]) => [name, end + (from[name as keyof Sheet] - end) * (1 - eased)]),
  ) as never;
}

/** A panel on a block or an object: where its surfaces are, and their pictures. */
export class WorldPanel implements Disposable {
  readonly view: PanelView;
  readonly faces: Map<number, Face> = new Map();
  /** Undefined while what it is on is not there. */
  frame?: Frame;
  /** For a change that its DOM does not show, such as a scroll. */
  isSoiled = false;
  /** For how many frames it has needed paint. */
  waited = 0;
  isPainted = false;
  #wasAnimating = false;

  constructor(view: PanelView) {
    this.view = view;
  }

  get needsPaint(): boolean {
    return this.view.isStale || this.isSoiled || this.#wasAnimating;
  }

  /** Without motion, surfaces are at once where they are going. */
  advance(seconds: number, session: Session, hasMotion: boolean): void {
    this.waited = this.needsPaint ? this.waited + 1 : 0;
    this.frame = frameOf(this.view.copy.tree.place!, session);
    for (const face of this.faces.values()) {
      const { motion, node } = face;
      motion.seconds += seconds;
      face.sheet = hasMotion && motion.seconds < node.seconds
        ? between(motion.from, motion.to, motion.seconds / node.seconds)
        : motion.to;
    }
  }

  /** Paints the surfaces that have changed. `version` is that of all that the DOM does not show. */
  paint(assets: UiAssets, version: string): void {
    this.isPainted = true;
    const { view, faces } = this;
    if (view.isStale) view.update();
    const { surfaces } = view, isAnimating = view.element.getAnimations({ subtree: true }).length > 0;
    const isForced = this.isSoiled || isAnimating || this.#wasAnimating;
    [this.isSoiled, this.#wasAnimating, this.waited] = [false, isAnimating, 0];
    for (const [number, { image }] of faces) {
      if (!surfaces.some(([other]) => other === number)) image.delete(), faces.delete(number);
    }
    for (const [number, node, element] of surfaces) {
      const face = this.#faceOf(number, node, element),
        markup = version + new XMLSerializer().serializeToString(element);
      if (!isForced && face.painted === markup) continue;
      face.painted = markup;
      face.image.draw((context) => {
        paintSurface(context, element, assets);
        const { width, height } = face.image, line = context.getImageData(0, height >> 1, width, 1).data;
        face.isSolid = line.every((value, i) => i % 4 < 3 || value === 255);
      });
    }
  }

  /** The point of a face's DOM that a ray meets. */
  pick(
    face: Face,
    from: Vec3,
    direction: Vec3,
    isEndless: boolean = false,
  ): (Point & Pick<SheetHit, "distance">) | undefined {
    if (!this.frame) return undefined;
    const { origin, rotation, scale } = this.frame,
      shrink = ({ x, y, z }: Vec3): Vec3 => ({ x: x / scale, y: y / scale, z: z / scale });
    const hit = pickSheet(
      face.sheet,
      shrink(rotateBack(rotation, minus(from, origin))),
      shrink(rotateBack(rotation, direction)),
      isEndless,
    );
    if (!hit || hit.isBack !== face.node.isBack) return undefined;
    const { left, top, width, height } = face.element.getBoundingClientRect();
    return { x: left + (hit.isBack ? 1 - hit.u : hit.u) * width, y: top + hit.v * height, distance: hit.distance };
  }

  [Symbol.dispose](): void {
    for (const { image } of this.faces.values()) image.delete();
    this.view.element.remove();
  }

  #faceOf(number: number, node: TreeNode<"surface">, element: HTMLElement): Face {
    const known = this.faces.get(number), to = { ...node.sheet }, from = known?.sheet ?? node.from ?? to;
    const sides = [to.width, to.height].map((side) => side * node.density),
      fineness = Math.max(1, Math.min(FINE_PIXELS / Math.max(...sides), 2));
    const [width, height] = sides.map((side) => Math.max(Math.round(side * fineness), 1));
    const fits = known?.image.width === width && known.image.height === height;
    const motion = JSON.stringify(known?.motion.to) === JSON.stringify(to) ? known!.motion : { from, to, seconds: 0 };
    if (!fits) known?.image.delete();
    const picture = fits ? known : { image: new DrawableImage(width, height), isSolid: false, painted: "" };
    const face = Object.assign(known ?? {}, picture, { node, element, motion, sheet: from });
    this.faces.set(number, face);
    return face;
  }
}
