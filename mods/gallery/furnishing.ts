// The objects of the hall. Their looks are in their templates, so a hall that is built follows this mod.
import type { GameObject, Mod, Vec3 } from "hewn";
import { type Exhibit, EXHIBITS } from "./exhibits.ts";
import { bay, FLOOR } from "./layout.ts";
import { type ModelName, modelOf } from "./models.ts";
import { PADS } from "./pads.ts";

const USUAL_EXTENT = 2;

export function defineExhibits(mod: Mod): void {
  for (const { name, shading, setting } of EXHIBITS) {
    mod.template(name, { shading, probe: setting === "alcove" ? { size: [5.6, 6.6, 5.6] } : undefined });
  }
  mod.template("label");
  mod.template("crown", { shading: { material: "effects:matcap", Color: [1.25, 1.3, 1], Dimming: 0.3 } });
  mod.template("treasure", { shading: { material: "lit", GlowColor: "#ffb030" } });

  const { shading } = EXHIBITS.find(({ name }) => name === "shield")!;
  mod.getTemplate("shield").action(":use", ({ self, hit }) => {
    self.shading ??= shading;
    if (hit) mod.getService("effects:shields").hit(self, hit.point);
  });
}

/** Each puts something in `mod.world`. One that makes a mesh takes long enough to have a tick of its own. */
export function furnishings(mod: Mod): (() => void)[] {
  const put = (template: string, model: ModelName, extent: number, { x, y, z }: Vec3): GameObject =>
    Object.assign(mod.getTemplate(template).createAt(x, y, z), {
      blueprint: modelOf(model, extent, mod.assets),
      yaw: Math.atan2(-x, -z),
    });
  const show = (
    { name, caption, model, extent = USUAL_EXTENT, light = [0, 0, 0], setting }: Exhibit,
    i: number,
  ): void => {
    const { x, z } = bay(i), label = caption.split("\n")[0];
    if (model) Object.assign(put(name, model, extent, { x, y: FLOOR + 1, z }), { label, caption, light });
    else {
      const y = FLOOR + (typeof setting === "object" && "stack" in setting ? 3.2 : 2.3);
      Object.assign(put(name, "tile", 0.2, { x, y, z }), { label, caption });
    }
  };
  const labelPads = (): void => {
    for (const { x, z, filter, hint } of PADS) {
      const caption = hint ? `${filter}\n${hint}` : filter;
      Object.assign(put("label", "tile", 0.25, { x, y: FLOOR, z }), { label: filter, caption, yaw: 0 });
    }
  };
  return [
    ...EXHIBITS.map((exhibit, i) => () => show(exhibit, i)),
    labelPads,
    () => put("crown", "knot", 5, { x: 0, y: FLOOR + 7, z: 0 }).pitch = 0.5,
    () => put("treasure", "knot", 3, { x: 0, y: FLOOR - 6, z: 0 }),
  ];
}
