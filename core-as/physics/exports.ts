export { castRay } from "../pick/ray";
export { stepBody } from "./movement";
