/** Safari ends a composition before the Enter that ends it, but still gives that key the code 229. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}
