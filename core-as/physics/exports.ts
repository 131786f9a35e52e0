export { castRay } from "../pick/ray";
export { reserveSolids } from "./parts";
export { stepBody } from "./step";
export { carrierTouches, touchesState } from "./touch";
