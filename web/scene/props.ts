// What a picture shows of the objects in view.
import { m4 } from "twgl.js";
import { brightestOf, lightAt } from "../../common/client/lighting.ts";
import type { Session } from "../../common/client/session.ts";
import type { PlacedObject } from "../../common/net/protocol.ts";
import { distanceSquared, type Vec3 } from "../../common/voxel/coordinates.ts";
import { extentOf, type Model } from "../../common/voxel/model.ts";
import type { Placement } from "../../common/voxel/model_shelf.ts";
import { rotate, rotationOf } from "../../common/voxel/rotation.ts";
import { relativeTo } from "../render/boxes.ts";
import type { Camera } from "../render/camera.ts";
import type { Captions } from "../render/captions.ts";
import type { Prop } from "../render/model_pass.ts";
import type { Billboard } from "../render/renderer.ts";

/** An object is drawn up to this many times its own size away. */
const SEEN_SIZES = 160;
const CAPTION_DISTANCE = 24;

export function matrixOf(placement: Placement, eye: Vec3): m4.Mat4 {
  const { yaw, pitch, roll, scale } = placement;
  return m4.scale(m4.rotateZ(m4.rotateX(m4.rotateY(relativeTo(eye, placement), yaw), pitch), roll), [
    scale,
    scale,
    scale,
  ]);
}

/** A point on the line from the middle of an object's base to the middle of its top. */
function along(object: PlacedObject, { size, scale }: Model, share: number): Vec3 {
  const { x, y, z } = rotate(rotationOf(object), { x: 0, y: size.y * scale * object.scale * share, z: 0 });
  return { x: object.x + x, y: object.y + y, z: object.z + z };
}

/** Part of an object may be inside a wall, so the brightest of a few points counts. */
function lightOn(object: PlacedObject, model: Model, session: Session): number {
  return brightestOf([0.1, 0.5, 1].map((share) => lightAt(session, along(object, model, share))));
}

export function objectsInView(
  session: Session,
  camera: Camera,
  captions: Captions,
): { props: Prop[]; billboards: Billboard[] } {
  const { terrain, catalogue } = session, eye = camera.position, props: Prop[] = [], billboards: Billboard[] = [];
  for (const object of terrain.objects.all) {
    const shape = catalogue.modelOf(object),
      extent = extentOf(shape) * object.scale,
      distance = Math.sqrt(distanceSquared(object, eye));
    if (object.caption && distance < CAPTION_DISTANCE + extent) {
      const font = catalogue.templateOf(object.template)?.font ?? "";
      const caption = captions.get(object.caption, font), middle = along(object, shape, 0.5);
      const top = middle.y + (object.pitch || object.roll ? extent * 0.7 : middle.y - object.y) + 0.1;
      if (caption) billboards.push({ ...caption, origin: [middle.x - eye.x, top - eye.y, middle.z - eye.z] });
    }
    if (
      distance > extent * SEEN_SIZES ||
      !camera.seesCube(object.x - eye.x, object.y - eye.y, object.z - eye.z, extent * 1.25)
    ) continue;
    props.push({ shape, matrix: matrixOf(object, eye), light: lightOn(object, shape, session) });
  }
  captions.sweep();
  return { props, billboards: billboards.sort((a, b) => Math.hypot(...b.origin) - Math.hypot(...a.origin)) };
}
