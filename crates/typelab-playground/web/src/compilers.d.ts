/** What wasm-bindgen writes for `src/browser.rs`. The build tells the bundler where it is. */
declare module "compilers" {
  export default function load(options: { module_or_path: BufferSource }): Promise<unknown>;
  export function answer(request: string): string;
}
