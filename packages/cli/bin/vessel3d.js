#!/usr/bin/env node
// npm links a command only if its file exists at install time, which the bundle does not.
import { existsSync } from 'node:fs';

const bundle = new URL('../dist/vessel3d.js', import.meta.url);

if (existsSync(bundle)) {
  await import(bundle.href);
} else {
  console.error('vessel3d: not built yet; run `npm run build` in the checkout');
  process.exitCode = 1;
}
