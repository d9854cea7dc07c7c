/** Every table. Each subject adds its own from the module that holds its SQL. */
// biome-ignore lint/suspicious/noEmptyInterface: filled by declaration merging
export interface Tables {}
