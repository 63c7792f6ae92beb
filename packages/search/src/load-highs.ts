import type { Highs, InitOptions } from "highs";

/** Gives the contents of `highs.wasm`. */
export type WasmSource = () => ArrayBuffer | ArrayBufferView | Promise<ArrayBuffer | ArrayBufferView>;

let loading: Promise<Highs> | undefined;

/** Loads HiGHS once. Without `wasm`, it looks for its WebAssembly beside its own script. */
export function loadHighs(wasm?: WasmSource): Promise<Highs> {
  loading ??= load(wasm).catch((cause) => {
    loading = undefined;
    const mend = "Where a bundler has moved it, give the contents of highs.wasm in the option wasm.";
    throw new Error(`The search could not load its WebAssembly (${cause?.message ?? cause}). ${mend}`, { cause });
  });
  return loading;
}

/** After a trap, such as running out of memory, an instance is of no further use. */
export function forgetHighs(): void {
  loading = undefined;
}

async function load(wasm?: WasmSource): Promise<Highs> {
  const [{ default: start }, bytes] = await Promise.all([import("highs"), wasm?.()]);
  if (!wasm) return start();
  const module = await WebAssembly.compile(bytes as BufferSource);
  // This build of highs ignores its options `wasmBinary` and `wasmModule`, but it does call Emscripten's own hook.
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void =>
      void WebAssembly.instantiate(module, imports).then(receive).catch(reject);
    start({ instantiateWasm } as InitOptions).then(resolve, reject);
  });
}
