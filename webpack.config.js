import { readFileSync } from 'node:fs';
import path from 'node:path';
import { EsbuildPlugin } from 'esbuild-loader';
import webpack from 'webpack';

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
  entry: {
    vessel3d: [...codecs, at('packages/cli/src/main.ts')],
    helper: at('packages/cli/src/helper.ts'),
  },
  output: { path: at('packages/cli/dist'), filename: '[name].js', module: true, clean: true },
  experiments: { outputModule: true },
  module: { rules: [typescript, codecFiles] },
  resolve,
  optimization: { minimizer: [new EsbuildPlugin({ format: 'esm' })] },
  stats: 'errors-warnings',
};

// The components that we use are those that we have declared types for.
const declared = readFileSync(at('packages/host/src/ui/ohif-ui-next.d.ts'), 'utf8');
const components = {
  test: /ohif-ui-next\.umd\.js$/,
  loader: at('platform-config/prune-components.js'),
  options: { exports: declared.match(/(?<=export const )\w+/g) },
  // Only what is pruned away uses these.
  resolve: { alias: { dcmjs: false, 'gl-matrix': false } },
};

const forBrowser = {
  mode: 'production',
  target: ['web', 'es2022'],
  experiments: { outputModule: true },
  module: {
    rules: [typescript, { test: /\.css$/, use: ['style-loader', 'css-loader'] }, components],
  },
  resolve: {
    ...resolve,
    // The names under which OHIF's component bundle asks for what it leaves out.
    alias: {
      '@ohif/ui-next$': at('node_modules/@ohif/ui-next/dist/ohif-ui-next.umd.js'),
      React$: 'react',
      ReactDOM$: 'react-dom',
      'gl-matrix/esm/vec3.js$': false,
    },
  },
  // glTF Transform's file reader, which we do not use, asks for Node's modules.
  plugins: [
    new webpack.IgnorePlugin({ resourceRegExp: /^node:/, contextRegExp: /gltf-transform/ }),
    // OHIF has these itself. Our own reader only steps in for the formats that it gets wrong.
    new webpack.IgnorePlugin({ resourceRegExp: /^@cornerstonejs\/codec-/ }),
  ],
  // webpack's own minimizer leaves the panels blank.
  optimization: { minimizer: [new EsbuildPlugin({ format: 'esm', legalComments: 'eof' })] },
  performance: { hints: false },
  stats: 'errors-warnings',
};

function moduleIn(folder) {
  return {
    path: at(folder),
    filename: '[name].js',
    chunkFilename: '[name].[contenthash:8].js',
    library: { type: 'module' },
    module: true,
    publicPath: 'auto',
    clean: true,
  };
}

// One build, so that the extensions share one store and one React.
const plugin = {
  ...forBrowser,
  name: 'plugin',
  entry: { index: at('platform-config/plugin.ts') },
  output: moduleIn('dist/vessel3d'),
};

const localViewer = {
  ...forBrowser,
  name: 'local-viewer',
  entry: { 'file-source': at('platform-config/local-viewer/file-source.ts') },
  output: moduleIn('dist/local-viewer'),
};

export default [cli, plugin, localViewer];
