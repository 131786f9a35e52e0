import unhomoglyph from "unhomoglyph";

/** What is not seen, and the accents of Latin, Greek and Cyrillic. Other scripts' marks tell words apart. */
const UNSEEN = /[\p{Default_Ignorable_Code_Point}\u0300-\u036f_.-]/gu;

/**
 * Names that share one of these can be taken for each other, by Unicode's table of confusable characters. There are two,
 * since a capital may look like another letter than its small form does, as I does like l.
 */
export function skeletonsOf(name: string): string[] {
  const fold = (text: string): string =>
    unhomoglyph(text.normalize("NFKD")).normalize("NFD").replace(UNSEEN, "").toLowerCase();
  return [...new Set([name, name.toLowerCase()].map((form) => fold(fold(form))))];
}
