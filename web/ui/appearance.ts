import type { Settings } from "./settings.ts";

/** Every screen fits in this many of its own pixels, whichever way the device is held. */
const LEAST_ROOM = { long: 560, short: 320 };

/** The chosen scale, or as much of it as leaves the interface room in a window. */
export function fittingScale(chosen: number, width: number, height: number): number {
  const most = Math.min(Math.max(width, height) / LEAST_ROOM.long, Math.min(width, height) / LEAST_ROOM.short);
  return Math.min(chosen, Math.max(1, Math.floor(most * 20) / 20));
}

/** Hands the interface scale and reduced motion to the style sheets. */
export function showAppearance(settings: Settings): void {
  const scale = fittingScale(settings.get("interfaceScale"), innerWidth, innerHeight);
  document.documentElement.style.setProperty("--scale", String(scale));
  document.body.toggleAttribute("data-reduced-motion", settings.get("reducedMotion"));
}

/** For as long as the page lasts. */
export function followAppearance(settings: Settings): void {
  settings.on("changed", () => showAppearance(settings));
  addEventListener("resize", () => showAppearance(settings));
}
