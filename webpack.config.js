import path from 'node:path';
import { EsbuildPlugin } from 'esbuild-loader';

const at = (...parts) => path.join(import.meta.dirname, ...parts);

const typescript = { test: /\.tsx?$/, loader: 'esbuild-loader', options: { target: 'es2022' } };
// Workspace packages are `type: module` yet import without extensions, as TypeScript allows.
const resolve = { extensions: ['.ts', '.tsx', '.js'] };

const cli = {
  name: 'cli',
  mode: 'production',
  target: 'node20',
  entry: { vessel3d: at('packages/cli/src/main.ts') },
  output: { path: at('packages/cli/dist'), filename: '[name].js', module: true, clean: true },
  experiments: { outputModule: true },
  module: { rules: [typescript] },
  resolve,
  optimization: { minimizer: [new EsbuildPlugin({ format: 'esm', keepNames: true })] },
  stats: 'errors-warnings',
};

export default [cli];
