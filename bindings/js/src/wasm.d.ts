declare module "entropool.wasm" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
