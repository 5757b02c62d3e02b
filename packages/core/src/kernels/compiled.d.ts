/** The WebAssembly that `npm run build` makes of packages/core/kernels. */
export const BASE64: string;
