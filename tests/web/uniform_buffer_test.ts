import { assertEquals, assertThrows } from "@std/assert";
import { UniformBuffer } from "../../web/gpu/uniform_buffer.ts";

Deno.test("a uniform buffer infers each field's type from its first value, and prints its block", () => {
  const buffer = new UniformBuffer("Material").setFields({
    a: 1,
    b: true,
    c: [1, 2, 3],
    d: Int32Array.of(1, 2),
    e: new Float32Array(16),
    f: [[1, 2], [3, 4]],
    g: [{ color: [1, 2, 3, 4] }],
  });
  buffer.declareField("h", "int");
  assertEquals(
    buffer.glsl.replace(/\s+/g, " "),
    "struct Of_g { vec4 color; }; layout(std140) uniform Material { float a; bool b; vec3 c; ivec2 d; mat4 e; " +
      "vec2[2] f; Of_g[1] g; int h; };",
  );
});

Deno.test("a field's type cannot change", () => {
  const buffer = new UniformBuffer("Frame").setFields({ a: [1, 2, 3], b: Int32Array.of(1), c: [[1, 2]] });
  buffer.declareField("a", "vec3");
  assertThrows(() => buffer.declareField("a", "vec4"), TypeError, "Frame.a is a vec3, and cannot become a vec4");
  assertThrows(() => buffer.setField("a", 1), TypeError, "Frame.a is a vec3, and cannot become a float");
  assertThrows(() => buffer.setField("b", 0.5), TypeError, "Frame.b is a int");
  assertThrows(() => buffer.setField("c", [[1, 2], [3, 4]]), TypeError, "cannot become a vec2[2]");
  assertThrows(() => buffer.declareField("d", "sampler2D"), TypeError, `cannot hold a "sampler2D"`);
  assertThrows(() => buffer.setField("e", []), TypeError, "empty list");
});
