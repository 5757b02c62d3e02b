// Compiles the AssemblyScript in this folder into a module that any bundler and Jest can import.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const OPTIONS =
  '-O3 --noAssert --runtime stub --enable simd --importMemory --use abort= --disableWarning 112';

const { error } = await asc.main(
  ['index.ts', '--baseDir', at('.'), '--outFile', 'kernels.wasm', ...OPTIONS.split(' ')],
  {
    stderr: process.stderr,
    writeFile: (_, bytes) =>
      writeFileSync(
        at('../src/kernels/compiled.js'),
        `export const BASE64 = '${Buffer.from(bytes).toString('base64')}';\n`,
      ),
  },
);
if (error) process.exitCode = 1;
