/** `HTMLElement`, said so that programs without the DOM's types can still import this package. */
export type BrowserElement = typeof globalThis extends { HTMLElement: { prototype: infer Element } } ? Element : never;
