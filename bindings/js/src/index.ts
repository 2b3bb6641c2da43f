export type { BlockPlace, BlockRules, SampleColumns, Source } from "./designs.js";
export { assign, blocks, sample, split } from "./designs.js";
export * from "./files.js";
export { EntropoolError, type Whole } from "./native.js";
export * from "./pool.js";
export type { AssignRules, Cell, Column, Rules, SampleRules, UnitRules } from "./rules.js";
