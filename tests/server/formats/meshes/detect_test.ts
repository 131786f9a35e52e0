import { assertEquals } from "@std/assert";
import { gzipSync } from "fflate";
import { meshFormatOf } from "../../../../server/formats/meshes/mod.ts";
import { assertRefused, bytesOf } from "./support.ts";

Deno.test("formats that are not read are named, with the way out", () => {
  const files = [
    ["Kaydara FBX Binary  \0\x1a\0", "a.obj", "fbx"],
    ["; FBX 7.4.0 project file\n", "a", "fbx"],
    ["; made by hand\nFBXHeaderExtension:  {\n}", "a", "fbx"],
    ["BLENDER-v293REND", "a", "blend"],
    [gzipSync(bytesOf("BLENDER-v279")), "a.blend", "blend"],
    [Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0), "A.BLEND", "blend"],
    ["\0\x10[MeshSerializer_v1.8]\n", "a", "ogre"],
    ["<mesh>\n<submeshes>", "a.xml", "ogre"],
    ["<mesh/>", "a.mesh.xml", "ogre"],
    ['<scene formatVersion="1.0"/>', "a.scene", "ogre"],
  ];
  for (const [content, name, format] of files) {
    assertEquals(meshFormatOf(bytesOf(content), name), format, name);
    assertRefused(content, name, "export glTF");
  }
});

Deno.test("other JSON and text are not claimed", () => {
  const files = [
    ['{"name": "mod"}', "a.gltf"],
    ['{"asset": {"version": "1.0"}, "root": {}}', "tileset.json"],
    ['{"nodes": []}', "a.scene"],
    ["{broken", "a.json"],
    ["glTF is a format", "notes.txt"],
    ["v 1 2 3 is out\nand it is good", "notes.txt"],
    ["Dear reader", "a.obj"],
    ["", "a.obj"],
  ];
  for (const [content, name] of files) assertEquals(meshFormatOf(bytesOf(content), name), undefined, content);
});
