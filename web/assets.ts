import { AssetManager } from "../common/assets/asset_manager.ts";
import { type BitmapFont, readFont } from "../common/assets/font.ts";
import { Loaders } from "../common/assets/loaders.ts";
import type { Session } from "../common/client/session.ts";
import { decodeBitmap } from "./render/images.ts";

const SAMPLE_RATE = 48_000;

export interface BrowserKinds {
  bytes: Uint8Array;
  image: ImageBitmap;
  font: BitmapFont;
  sound: AudioBuffer;
}

/** The mods' files, as the browser's own decoders read them. They are read afresh when the mods change. */
export function createAssets({ catalogue, events }: Session): AssetManager<BrowserKinds> {
  const loaders = new Loaders<BrowserKinds>(), assets = new AssetManager(loaders, [catalogue.locator]);
  loaders.add("bytes", { extensions: ["*"], load: (bytes) => bytes });
  loaders.add("image", { extensions: ["*"], load: decodeBitmap });
  loaders.add("font", { extensions: ["*"], load: (bytes) => readFont(bytes) });
  loaders.add("sound", {
    extensions: ["*"],
    load: (bytes) => new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(bytes.slice().buffer),
  });
  assets.on("failed", ({ error }) => console.warn("%s", error.message));
  events.on("content", () => assets.clear());
  return assets;
}
