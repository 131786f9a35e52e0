import { m4 } from "twgl.js";
import type { Entity } from "../../common/client/entities.ts";
import { lightAt } from "../../common/client/lighting.ts";
import type { Session } from "../../common/client/session.ts";
import { CREATURE_OFFSET, EMPTY_HAND } from "../../common/net/protocol.ts";
import type { TemplateType } from "../../common/voxel/blocks.ts";
import { distanceSquared, type Vec3 } from "../../common/voxel/coordinates.ts";
import type { BoxModel } from "../render/boxes.ts";
import { Figure } from "../render/figure.ts";
import { Gait } from "../render/gait.ts";
import { fitted } from "../render/hand.ts";
import { blockShape, matrixAt, type Prop } from "../render/scene.ts";

/** No entity of the server's has this id. */
const OWN_ID = -1;

interface Member {
  entity: Entity;
  gait: Gait;
  /** A player has a figure, and a creature a type. */
  figure?: Figure;
  type?: TemplateType;
  /** These follow the entity's, smoothly. */
  bends: number[];
  /** The last in which it was there. */
  frame: number;
}

/** The players and the creatures, as they are drawn. */
export class Cast {
  readonly #session: Session;
  readonly #members = new Map<number, Member>();
  readonly #dropIfGone = ({ frame }: Member, id: number): unknown => frame < this.#frame && this.#members.delete(id);
  #frame = 0;

  constructor(session: Session) {
    this.#session = session;
  }

  /** With `hasOwn`, the player's own figure is among them. */
  animate(seconds: number, hasOwn: boolean): void {
    const { shown } = this.#session.entities;
    this.#frame++;
    for (let i = 0; i < shown.length; i++) this.#animate(shown[i], seconds);
    if (hasOwn) this.#animate(this.#own(), seconds);
    this.#members.forEach(this.#dropIfGone);
  }

  /** Adds what there is to draw of them. */
  around(eye: Vec3, isFirstPerson: boolean, boxes: BoxModel[], props: Prop[]): void {
    if (this.#members.size === 0) return;
    const { catalogue, hands: { revealed } } = this.#session;
    for (const member of this.#members.values()) {
      const { entity, gait, figure, type } = member,
        { id, x, y, z, held } = entity,
        head = { x, y: y + (type ? type.height * 0.6 : 1.5), z };
      const isChosen = type
        ? revealed.objects.includes(id - CREATURE_OFFSET)
        : id !== OWN_ID && (revealed.hasAllPlayers || revealed.players.includes(id));
      const isUnseen = (id === OWN_ID && isFirstPerson) || (!type && distanceSquared(head, eye) <= 0.4);
      const light = lightAt(this.#session, head),
        presence = { isChosen, isWarm: true, isUnseen };
      if (type) {
        props.push(
          ...this.#partsOf(member, type, eye, light).map((part) => ({ ...part, ...presence, shading: type.shading })),
        );
      }
      if (!figure) continue;
      const { model, hand } = figure.pose(entity, gait, eye, light),
        shape = held.state ? blockShape(held.state) : catalogue.modelOf(held);
      boxes.push(Object.assign(model, presence));
      if (held.state || held.template) {
        props.push({ shape, matrix: fitted(hand, shape, held.state ? 0.28 : 0.45), light, isChosen, isUnseen });
      }
    }
  }

  #animate(entity: Entity, seconds: number): void {
    const type = this.#session.catalogue.templateOf(entity.template), share = Math.min(seconds * 18, 1);
    const member = this.#members.get(entity.id) ??
      { entity, gait: new Gait(type ? Math.max(type.height / 2.6, 0.2) : 1), type, bends: [], frame: 0 };
    const { bends } = member;
    this.#members.set(entity.id, member);
    member.entity = entity, member.type = type, member.frame = this.#frame;
    member.figure = entity.template ? undefined : member.figure ?? new Figure(entity.name);
    for (let i = 0; i < entity.bends.length; i++) {
      bends[i] = entity.bends[i] * share + (bends[i] ?? entity.bends[i]) * (1 - share);
    }
    bends.length = entity.bends.length;
    member.gait.advance(entity, seconds);
  }

  #own(): Entity {
    const { name, hands, controls: { yaw, pitch }, player: { motion, shownPosition } } = this.#session;
    const { carrier, stance } = motion, local = carrier ? motion : shownPosition, held = hands.held ?? EMPTY_HAND;
    const { x, y, z } = shownPosition;
    return { x, y, z, id: OWN_ID, name, template: "", yaw, pitch, carrier, stance, local, held, bends: [] };
  }

  #partsOf({ entity, gait, bends }: Member, { joints, model }: TemplateType, eye: Vec3, light: number): Prop[] {
    const { models } = this.#session.catalogue, frames = [m4.rotateY(matrixAt(entity, eye), entity.yaw)];
    if (joints.length === 0) return [{ shape: models.get(model), matrix: frames[0], light }];
    return joints.map(({ parent, model, at, pivot, swing, looks }, i) => {
      const angle = swing * gait.swing + (looks ? entity.pitch : 0) + (bends[i] ?? 0);
      frames.push(m4.rotateX(m4.translate(frames[parent] ?? frames[0], [at.x, at.y, at.z]), angle));
      return { shape: models.get(model), matrix: m4.translate(frames[i + 1], [-pivot.x, -pivot.y, -pivot.z]), light };
    });
  }
}
