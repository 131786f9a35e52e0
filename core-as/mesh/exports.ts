export { padChunk } from "./pad";
export { meshChunk, releaseQuads } from "./mesher";
export { sortQuads } from "./sort";
