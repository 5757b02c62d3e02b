import path from 'node:path';
import { EsbuildPlugin } from 'esbuild-loader';

const at = (...parts) => path.join(import.meta.dirname, ...parts);

const typescript = { test: /\.tsx?$/, loader: 'esbuild-loader', options: { target: 'es2022' } };
// Workspace packages are `type: module` yet import without extensions, as TypeScript allows.
const resolve = { extensions: ['.ts', '.tsx', '.js'] };

// Each image codec looks for its WebAssembly beside the bundle, under the file's own name.
const codecs = [
  '@cornerstonejs/codec-charls/decodewasm',
  '@cornerstonejs/codec-libjpeg-turbo-8bit/decodewasm',
  '@cornerstonejs/codec-openjpeg/decodewasm',
  '@cornerstonejs/codec-openjph/wasm',
];
const codecFiles = { test: /\.wasm$/, type: 'asset/resource', generator: { filename: '[base]' } };

const cli = {
  name: 'cli',
  mode: 'production',
  target: 'node20',
  entry: { vessel3d: [...codecs, at('packages/cli/src/main.ts')] },
  output: { path: at('packages/cli/dist'), filename: '[name].js', module: true, clean: true },
  experiments: { outputModule: true },
  module: { rules: [typescript, codecFiles] },
  resolve,
  optimization: { minimizer: [new EsbuildPlugin({ format: 'esm', keepNames: true })] },
  stats: 'errors-warnings',
};

export default [cli];
