/** One line registers a plugin. Hooks are called in the alphabetical order of these names. */
export { forwardable } from "./forwardable";
export { inline } from "./inline";
export { rails } from "./rails";
export { sorbet } from "./sorbet";
export { struct } from "./struct";
export { yard } from "./yard";
