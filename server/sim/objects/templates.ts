import * as v from "valibot";
import type { TemplateType } from "../../../common/voxel/blocks.ts";
import type { Action, ActionOptions, Locals, TemplateName } from "../../modding/api/mod.ts";
import { type BodyType, draftBody } from "../creatures/body_options.ts";
import type { Author } from "../mods/guard.ts";
import {
  between,
  callback,
  checkOptions,
  checkValue,
  flagSchema,
  labelFrom,
  labelSchema,
  toJson,
  wholeBetween,
} from "../options.ts";
import type { Shaders } from "../shading/shaders.ts";
import { unknownId } from "../suggest.ts";
import { MAX_LOCALS_LENGTH } from "./locals.ts";
import { type Models, qualify } from "./models.ts";

const PROBE = "must be { radius } or { size: [x, y, z] }, from 1 to 128 blocks";
const extent = between(1, 128, PROBE);
const templateEntries = {
  parents: v.optional(v.array(v.union([v.string(), v.object({ id: v.string() })]), "must be a list of templates"), []),
  label: v.optional(labelSchema),
  model: v.optional(v.string("must be the name of a model")),
  locals: v.optional(v.record(v.string(), v.unknown(), "must be an object"), {}),
  slots: v.optional(wholeBetween(0, 54, "must be a whole number from 0 to 54")),
  palette: flagSchema,
  font: v.optional(v.string("must be the path of a .fnt file")),
  material: v.optional(labelSchema),
  stacks: flagSchema,
  digs: flagSchema,
  body: v.optional(v.unknown()),
  shading: v.optional(v.unknown()),
  probe: v.optional(v.pipe(
    v.union(
      [v.strictObject({ radius: extent }), v.strictObject({ size: v.strictTuple([extent, extent, extent]) })],
      PROBE,
    ),
    v.transform((area) => "radius" in area ? [area.radius] : area.size.map((side) => side / 2)),
  )),
};

const actionEntries = {
  run: callback<ActionOptions["run"]>(),
  onlyIf: v.optional(callback<NonNullable<ActionOptions["onlyIf"]>>()),
  ask: v.optional(labelSchema),
  group: v.optional(labelSchema),
};

interface Declaration {
  author: Author;
  parents: TemplateRecord[];
  label?: string;
  model?: number;
  locals: Locals;
  slots?: number;
  palette?: boolean;
  font?: string;
  material?: string;
  stacks?: boolean;
  digs?: boolean;
  body?: BodyType;
  shading?: string;
  probe?: number[];
}

export interface ActionRecord extends ActionOptions {
  author: Author;
  name: string;
  isDefault: boolean;
}

/** All that mods have declared of one template, the oldest first. */
export class TemplateRecord {
  readonly id: string;
  declarations: Declaration[] = [];
  actions: ActionRecord[] = [];

  constructor(id: string) {
    this.id = id;
  }

  /** This template and its ancestors. Each comes before its parents, and an earlier parent before a later one. */
  get lineage(): TemplateRecord[] {
    const order = new Set<TemplateRecord>();
    const visit = (template: TemplateRecord): void => {
      if (order.has(template)) return;
      template.declarations.flatMap(({ parents }) => parents).reverse().forEach(visit);
      order.add(template);
    };
    visit(this);
    return [...order].reverse();
  }

  get label(): string {
    return this.declarations.findLast(({ label }) => label)?.label ?? labelFrom(this.id);
  }

  get isListed(): boolean {
    return this.declarations.findLast(({ palette }) => palette !== undefined)?.palette ?? false;
  }

  /** A fresh copy. */
  get defaultLocals(): Locals {
    return structuredClone(Object.assign({}, ...this.#byPrecedence.reverse().map(({ locals }) => locals)));
  }

  /** In the order that default actions are tried: its own first, each as it was first declared. */
  get actionNames(): string[] {
    return [...new Set(this.lineage.flatMap(({ actions }) => actions.map(({ name }) => name)))];
  }

  get #byPrecedence(): Declaration[] {
    return this.lineage.flatMap(({ declarations }) => declarations.toReversed());
  }

  inherited<Option extends Exclude<keyof Declaration, "author" | "parents" | "label" | "locals" | "palette">>(
    option: Option,
  ): Declaration[Option] | undefined {
    return this.#byPrecedence.find((declaration) => declaration[option] !== undefined)?.[option];
  }

  /** The action of that name, then the one that it overrides, and so on. */
  chainOf(name: string): ActionRecord[] {
    return this.lineage.flatMap(({ actions }) => actions.filter((action) => action.name === name).reverse());
  }

  addAction(author: Author, name: string, action: Action, isDefault: boolean): void {
    if (!checkValue("the name of an action", labelSchema, name).replace(":", "")) {
      throw new Error("an action needs a name");
    }
    if (isDefault && name.startsWith(":")) {
      throw new Error(`"${name}" is for scripts only, so it cannot be a default action`);
    }
    const options = checkOptions(
      `action "${name}"`,
      actionEntries,
      typeof action === "function" ? { run: action } : action,
    );
    this.actions.push({ ...options, author, name, isDefault });
  }
}

export class Templates {
  readonly #models: Models;
  readonly #shaders: Shaders;
  readonly #records = new Map<string, TemplateRecord>();

  constructor(models: Models, shaders: Shaders) {
    this.#shaders = shaders;
    this.#models = models;
  }

  get types(): TemplateType[] {
    return [...this.#records.values()].map((template) => {
      const { width = 0, height = 0, joints = [] } = template.inherited("body") ?? {};
      return {
        id: template.id,
        label: template.label,
        model: template.inherited("model") ?? 0,
        font: template.inherited("font") ?? "",
        isListed: template.isListed,
        digs: template.inherited("digs") ?? false,
        width,
        height,
        joints,
        shading: template.inherited("shading") ?? "",
        probe: template.inherited("probe") ?? [],
      };
    });
  }

  /** Undefined for one whose mod is gone. */
  find(id: string): TemplateRecord | undefined {
    return this.#records.get(id);
  }

  /** `mod` is whose name it is, if it is not a full id. */
  get(name: TemplateName | { id: string }, mod: string): TemplateRecord {
    const id = qualify(typeof name === "object" ? name?.id : name, mod), template = this.find(id);
    if (!template) throw unknownId("template", id, this.#records.keys(), mod);
    return template;
  }

  /** `publishFont` takes a path of the mod, and gives the one for browsers. */
  declare(author: Author, id: string, options: unknown, publishFont: (path: string) => string): TemplateRecord {
    const subject = `template "${id}"`,
      { parents, model, locals, font, body, shading, ...rest } = checkOptions(subject, templateEntries, options);
    const template = this.find(id) ?? new TemplateRecord(id),
      found = parents.map((parent) => this.get(parent, author.id));
    const heir = found.find((parent) => parent.lineage.includes(template));
    if (heir) throw new Error(`${subject} cannot have the parent "${heir.id}", which descends from it`);
    template.declarations.push({
      ...rest,
      author,
      parents: found,
      body: body === undefined
        ? undefined
        : draftBody(subject, body, (model) => this.#models.numberOf(model, author.id)),
      shading: this.#shaders.checkShading(shading, author.id) || undefined,
      font: font && publishFont(font),
      model: model === undefined ? undefined : this.#models.numberOf(model, author.id),
      locals: JSON.parse(toJson(`the locals of ${subject}`, locals, MAX_LOCALS_LENGTH)),
    });
    this.#records.set(id, template);
    return template;
  }

  forget(author: Author): void {
    for (const template of this.#records.values()) {
      template.declarations = template.declarations.filter((declaration) => declaration.author !== author);
      template.actions = template.actions.filter((action) => action.author !== author);
      if (template.declarations.length === 0) this.#records.delete(template.id);
    }
  }
}
