// wasm-bindgen writes this module. Starting it runs the program's `main`.
export default function start(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
