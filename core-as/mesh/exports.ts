export { padChunk } from "./pad";
export { meshChunk } from "./mesher";
export { releaseQuads } from "./output";
export { reservePolygons } from "./polygons";
export { sortQuads } from "./sort";
