// What a picture shows of the objects around.
import { m4 } from "twgl.js";
import { brightestOf, lightAt } from "../../common/client/lighting.ts";
import type { Session } from "../../common/client/session.ts";
import type { PlacedObject } from "../../common/net/protocol.ts";
import { distanceSquared, type Vec3 } from "../../common/voxel/coordinates.ts";
import { minus } from "../../common/voxel/hull.ts";
import { extentOf, type Model } from "../../common/voxel/model.ts";
import type { Placement } from "../../common/voxel/model_shelf.ts";
import { rotate, rotationOf } from "../../common/voxel/rotation.ts";
import type { Captions } from "../render/captions.ts";
import { anchorOf, type Billboard, matrixAt, type Probe, type Prop } from "../render/scene.ts";

/** An object is drawn up to this many times its own size away. */
const SEEN_SIZES = 160;
const CAPTION_DISTANCE = 24;

export function matrixOf(placement: Placement, eye: Vec3): m4.Mat4 {
  const { yaw, pitch, roll, scale } = placement;
  const m = matrixAt(placement, eye);
  return m4.scale(m4.rotateZ(m4.rotateX(m4.rotateY(m, yaw, m), pitch, m), roll, m), [scale, scale, scale], m);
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

/** `reach` is a radius, or half of each side of a box. */
function probeOf(object: PlacedObject, model: Model, reach: number[], eye: Vec3): Probe {
  const top = along(object, model, 1), position = { ...top, y: top.y + 0.5 }, [x, y = x, z = x] = reach;
  return {
    id: object.id,
    position,
    area: m4.scale(matrixOf({ ...object, ...position }, eye), [x, y, z]),
    isBox: reach.length > 1,
  };
}

export function objectsAround(
  session: Session,
  eye: Vec3,
  captions: Captions,
): { props: Prop[]; billboards: Billboard[]; probes: Probe[] } {
  const { terrain, catalogue, hands } = session, props: Prop[] = [], billboards: Billboard[] = [], probes: Probe[] = [];
  for (const object of terrain.objects.all) {
    const shape = catalogue.modelOf(object),
      extent = extentOf(shape) * object.scale,
      distance = Math.sqrt(distanceSquared(object, eye));
    const { font = "", shading = "", probe = [] } = catalogue.templateOf(object.template) ?? {};
    if (object.caption && distance < CAPTION_DISTANCE + extent) {
      const caption = captions.get(object.caption, font), middle = along(object, shape, 0.5);
      const y = middle.y + (object.pitch || object.roll ? extent * 0.7 : middle.y - object.y) + 0.1;
      if (caption) billboards.push({ ...caption, point: { ...middle, y } });
    }
    if (probe.length > 0) probes.push(probeOf(object, shape, probe, eye));
    if (distance > extent * SEEN_SIZES) continue;
    const isChosen = hands.revealed.objects.includes(object.id);
    props.push({
      shape,
      matrix: matrixOf(object, eye),
      light: lightOn(object, shape, session),
      shading: object.shading || shading,
      isChosen,
    });
  }
  captions.sweep();
  // What blends is drawn in this order.
  if (props.length > 1) props.sort((a, b) => gapOf(b.matrix, eye) - gapOf(a.matrix, eye));
  if (billboards.length > 1) billboards.sort((a, b) => distanceSquared(b.point, eye) - distanceSquared(a.point, eye));
  return { props, probes, billboards };
}

function gapOf(matrix: m4.Mat4, eye: Vec3): number {
  return distanceSquared(minus(eye, anchorOf(eye)), { x: matrix[12], y: matrix[13], z: matrix[14] });
}
