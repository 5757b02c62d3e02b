// Compiles the AssemblyScript in this folder into a module that any bundler and Jest can import.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const OPTIONS =
  '-O3 --noAssert --runtime stub --enable simd --importMemory --use abort= --disableWarning 112';

/** A module takes either a shared memory or a plain one. */
const VARIANTS = { PLAIN: '', SHARED: ' --enable threads --sharedMemory --maximumMemory 65536' };

const lines = [];
for (const [name, options] of Object.entries(VARIANTS)) {
  const { error } = await asc.main(
    [
      'index.ts',
      '--baseDir',
      at('.'),
      '--outFile',
      'kernels.wasm',
      ...(OPTIONS + options).split(' '),
    ],
    {
      stderr: process.stderr,
      writeFile: (_, bytes) =>
        lines.push(`export const ${name} = '${Buffer.from(bytes).toString('base64')}';\n`),
    },
  );
  if (error) process.exit(1);
}
writeFileSync(at('../src/kernels/compiled.js'), lines.join(''));
