/** Safari ends a composition before the Enter that ends it, but still gives that key the code 229. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}

/** For the states that still read keys themselves. */
export function actionOf({ code }: KeyboardEvent): string | undefined {
  return { F1: "hideInterface", F3: "stats" }[code];
}
