// Small files of our own.
import { encode } from "fast-png";

export function tile(color, size = 16, height = size) {
  return encode({
    width: size,
    height,
    channels: 3,
    data: new Uint8Array(size * height * 3).map((_, i) => color[i % 3]),
  });
}

/** An uncompressed TGA of one colour. */
export function tga([red, green, blue], size = 8) {
  const header = [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, size, 0, size, 0, 24, 32];
  return Uint8Array.from([...header, ...Array.from({ length: size * size }, () => [blue, green, red]).flat()]);
}

/** A tenth of a second of 8-bit mono. */
export function beep() {
  const bytes = new Uint8Array(44 + 800).map((_, i) => i & 8 ? 200 : 56), view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode("RIFF....WAVEfmt ....................data"));
  for (const [at, value] of [[4, 836], [16, 16], [20, 0x10001], [24, 8000], [28, 8000], [32, 0x80001], [40, 800]]) {
    view.setUint32(at, value, true);
  }
  return bytes;
}

/** A font whose one letter, A, is the whole of its page. */
export function blockFont(page) {
  return `info face="Block" size=8\ncommon lineHeight=8 base=8 pages=1\npage id=0 file="${page}"\n` +
    "char id=65 x=0 y=0 width=8 height=8 xoffset=0 yoffset=0 xadvance=8 page=0\n";
}

export const QUAD_OBJ = "mtllib quad.mtl\nusemtl a\nv -1 0 0\nv 1 0 0\nv 1 2 0\nv -1 2 0\nvt 0 0\nf 1/1 2/1 3/1 4/1\n";
