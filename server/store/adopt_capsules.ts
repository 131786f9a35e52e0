// From world format 2 to 3: objects were JSON, and models had a layout of their own. A record that cannot be read is
// carried over as it is.
import type { DatabaseSync } from "node:sqlite";
import { ByteReader } from "../../common/binary/byte_reader.ts";
import { inflate } from "../../common/binary/inflate.ts";
import { paintKind } from "../../common/voxel/kinds.ts";
import { modelOf } from "../../common/voxel/model.ts";
import { Voxels } from "../../common/voxel/voxels.ts";
import { encodeModel } from "../formats/write_model.ts";
import { checkRecord, encodeRecord } from "../sim/objects/saved_object.ts";
import { Sql } from "./sql.ts";

/** u8 version, f32 scale, 3 u16 size, u8 palette length, u32 colours with bit 24 for glow, and deflated cells. */
function convertModel(data: Uint8Array): Uint8Array {
  const reader = new ByteReader(data, "little").skip(1), voxels = new Voxels();
  const scale = reader.number("f32"), [width, , depth] = reader.array("u16", 3);
  const kinds = [...reader.array("u32", "u8")].map((color) =>
    paintKind(color & 0xffffff, color >> 24 ? "glow" : "plain")
  );
  inflate(reader.bytes(reader.remaining), "deflate").forEach((cell, i) => {
    const row = Math.floor(i / width);
    if (cell) voxels.set(i % width, Math.floor(row / depth), row % depth, voxels.indexOf(kinds[cell - 1]));
  });
  return encodeModel(modelOf(voxels, { scale }));
}

function orElse<Value>(fallback: Value, attempt: () => Value): Value {
  try {
    return attempt();
  } catch {
    return fallback;
  }
}

export function adoptCapsules(database: DatabaseSync): void {
  const sql = new Sql(database),
    objects = sql.tuples<[number, string, string]>("SELECT id, holder, value FROM objects");
  database.exec(`
    DROP TABLE objects;
    CREATE TABLE objects (id INTEGER PRIMARY KEY, holder TEXT NOT NULL, model INTEGER NOT NULL, value BLOB NOT NULL) STRICT;
    CREATE INDEX objects_by_holder ON objects (holder);
    CREATE INDEX objects_by_model ON objects (model);
    CREATE TABLE blobs (key TEXT PRIMARY KEY, data BLOB NOT NULL) STRICT;
  `);
  for (const [id, holder, text] of objects) {
    const [model, value] = orElse<[number, Uint8Array]>([0, new TextEncoder().encode(text)], () => {
      const record = checkRecord(JSON.parse(text));
      return [record.model, encodeRecord(record)];
    });
    sql.run("INSERT INTO objects VALUES (?, ?, ?, ?)", id, holder, model, value);
  }
  for (const [number, data] of sql.tuples<[number, Uint8Array]>("SELECT number, data FROM models")) {
    sql.run("UPDATE models SET data = ? WHERE number = ?", orElse(data, () => convertModel(data)), number);
  }
}
