// The WebAssembly that `npm run build` makes of packages/core/kernels, in Base64, for each kind of memory.
export const PLAIN: string;
export const SHARED: string;
