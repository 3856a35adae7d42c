// TypeScript declares the types of the host only in its DOM library, or through `@types/node`. These stand-ins let
// the declarations of all packages compile without either, and mean the real types where those exist.

declare global {
  // Being empty, these merge with any real declaration.
  interface AbortSignal {}
  interface URL {}
}

/** A `WebAssembly.Memory`. */
export type WasmMemory = typeof globalThis extends { WebAssembly: { Memory: { prototype: infer Memory } } }
  ? Memory
  : { readonly buffer: ArrayBufferLike; grow(pages: number): number };

/** A `WebAssembly.Module`. */
export type WasmModule = typeof globalThis extends { WebAssembly: { Module: { prototype: infer Module } } }
  ? Module
  : object;
