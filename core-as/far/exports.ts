export { meshColumns } from "./mesh";
export { coarsenColumns, surveyColumns } from "./survey";
