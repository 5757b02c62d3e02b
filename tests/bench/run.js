// Runs a script of this folder as a bundle, as the product is run. tsx names every closure as it is
// made, which slows numeric code by a fifth.
import { readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const [script] = process.argv.splice(2, 1);
const outfile = fileURLToPath(
  new URL(`../../node_modules/.cache/bench-${process.pid}.mjs`, import.meta.url),
);

const inPlace = {
  name: 'in-place',
  setup({ onLoad }) {
    onLoad({ filter: /(tests|platform-config).*\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      contents: readFileSync(path, 'utf8').replaceAll(
        'import.meta.url',
        JSON.stringify(pathToFileURL(path)),
      ),
    }));
  },
};

await build({
  entryPoints: [resolve(script)],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  external: [
    '@cornerstonejs/codec-*',
    'playwright-core',
    'assemblyscript',
    'express',
    'http-proxy-3',
    'tar',
  ],
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
  plugins: [inPlace],
  logLevel: 'error',
});
process.on('exit', () => rmSync(outfile));
await import(pathToFileURL(outfile).href);
