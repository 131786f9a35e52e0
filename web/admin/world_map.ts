import { type AdminStatus, type PlayerStatus, TILE_SIZE, type TilePlace } from "../../common/net/admin_status.ts";
import { WORLD_LIMIT } from "../../common/voxel/coordinates.ts";
import { element } from "../ui/dom.ts";
import type { Api } from "./api.ts";
import { steer, type Steerable, ZOOM_STEP } from "./map_gestures.ts";
import { setText } from "./rows.ts";
import { TileCache } from "./tile_cache.ts";

/** In CSS pixels a block. The least bounds how many tiles are in view. */
const LEAST_SCALE = 0.25, MOST_SCALE = 16;

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

/** The land from above, with north at the top, and the players on it. */
export class WorldMap implements Steerable {
  readonly #canvas = element<HTMLCanvasElement>("map");
  readonly #pen = this.#canvas.getContext("2d")!;
  readonly #choice = element<HTMLSelectElement>("map-world");
  readonly #tiles: TileCache;
  #status: Pick<AdminStatus, "players" | "worlds"> = { players: [], worlds: [] };
  /** Absent until the worlds are known. */
  #world?: number;
  #x = 0;
  #z = 0;
  #scale = 2;
  #isFrameDue = false;

  constructor(api: Api) {
    this.#tiles = new TileCache(api, () => this.#redraw());
    steer(this.#canvas, this);
    new ResizeObserver(() => this.#redraw()).observe(this.#canvas);
    this.#choice.addEventListener("change", () => this.#goHome());
    element("map-home").addEventListener("click", () => this.#goHome());
    element("map-in").addEventListener("click", () => this.zoom(ZOOM_STEP));
    element("map-out").addEventListener("click", () => this.zoom(1 / ZOOM_STEP));
  }

  show(status: AdminStatus, isAfresh: boolean): void {
    const { worlds } = this.#status = status, choice = this.#choice;
    if (
      worlds.map(({ id, name }) => [id, name]).join() !== [...choice.options].map((one) => [one.value, one.text]).join()
    ) {
      choice.replaceChildren(...worlds.map(({ id, name }) => new Option(name, `${id}`, false, id === this.#world)));
    }
    if (!worlds.some(({ id }) => id === this.#world)) this.#goHome();
    this.#tiles.markStale(isAfresh ? undefined : status.changedTiles);
    this.#redraw();
  }

  locate({ place }: PlayerStatus): void {
    if (place) this.#goTo(place.world, place.x, place.z);
    this.#canvas.scrollIntoView({ block: "nearest" });
  }

  pan(dx: number, dy: number): void {
    this.#x = clamp(this.#x - dx / this.#scale, -WORLD_LIMIT, WORLD_LIMIT);
    this.#z = clamp(this.#z - dy / this.#scale, -WORLD_LIMIT, WORLD_LIMIT);
    this.point(0, 0);
    this.#redraw();
  }

  zoom(factor: number, x: number = 0, y: number = 0): void {
    this.pan(-x, -y);
    this.#scale = clamp(this.#scale * factor, LEAST_SCALE, MOST_SCALE);
    this.pan(x, y);
    this.point(x, y);
  }

  point(x: number, y: number): void {
    const text = `x ${Math.floor(this.#x + x / this.#scale)}, z ${Math.floor(this.#z + y / this.#scale)}`;
    setText(element("map-place"), text);
  }

  #goHome(): void {
    const world = this.#status.worlds[this.#choice.selectedIndex];
    if (world) this.#goTo(world.id, world.spawn.x, world.spawn.z);
  }

  #goTo(world: number, x: number, z: number): void {
    this.#world = world, this.#x = x, this.#z = z;
    this.#choice.value = `${world}`;
    this.pan(0, 0);
  }

  #redraw(): void {
    if (!this.#isFrameDue) requestAnimationFrame(() => (this.#isFrameDue = false, this.#draw()));
    this.#isFrameDue = true;
  }

  /** The nearest to the middle first. */
  #tilesInView(world: number): TilePlace[] {
    const span = (middle: number, pixels: number): number[] => {
      const [first, last] = [-1, 1].map((way) =>
        Math.floor(clamp(middle + way * pixels / 2 / this.#scale, -WORLD_LIMIT, WORLD_LIMIT) / TILE_SIZE)
      );
      return Array.from({ length: last - first + 1 }, (_, i) => first + i);
    };
    const distanceOf = ([, x, z]: TilePlace): number =>
      Math.hypot((x + 0.5) * TILE_SIZE - this.#x, (z + 0.5) * TILE_SIZE - this.#z);
    const rows = span(this.#z, this.#canvas.clientHeight);
    return span(this.#x, this.#canvas.clientWidth).flatMap((x) => rows.map((z): TilePlace => [world, x, z]))
      .sort((a, b) => distanceOf(a) - distanceOf(b));
  }

  #draw(): void {
    const canvas = this.#canvas, pen = this.#pen, zoom = this.#scale * devicePixelRatio;
    if (this.#world === undefined || canvas.clientWidth === 0) return;
    const width = canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
    const height = canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
    // Whole pixels, or seams would show between tiles.
    const across = (x: number): number => Math.round(width / 2 + (x - this.#x) * zoom);
    const down = (z: number): number => Math.round(height / 2 + (z - this.#z) * zoom);
    const places = this.#tilesInView(this.#world);
    this.#tiles.want(places);
    pen.imageSmoothingEnabled = zoom < 1;
    for (const place of places) {
      const picture = this.#tiles.pictureAt(place), x = place[1] * TILE_SIZE, z = place[2] * TILE_SIZE;
      if (!picture) continue;
      pen.drawImage(picture, across(x), down(z), across(x + TILE_SIZE) - across(x), down(z + TILE_SIZE) - down(z));
    }
    for (const { name, place } of this.#status.players) {
      if (place?.world === this.#world) this.#mark(name, across(place.x), down(place.z), place.yaw);
    }
  }

  #mark(name: string, x: number, y: number, yaw: number): void {
    const pen = this.#pen, arrow = new Path2D("M0,-8L6,7L0,4L-6,7Z");
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, x, y);
    Object.assign(pen, {
      font: "600 12px system-ui, sans-serif",
      textAlign: "center",
      lineJoin: "round",
      lineWidth: 3,
    });
    pen.strokeStyle = "#10131b";
    pen.fillStyle = "#fff";
    pen.strokeText(name, 0, -13);
    pen.fillText(name, 0, -13);
    pen.rotate(-yaw);
    pen.fillStyle = "#f2b84b";
    pen.stroke(arrow);
    pen.fill(arrow);
  }
}
