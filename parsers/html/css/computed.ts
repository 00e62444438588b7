export type Computed = object;
