import { spawnSync } from 'node:child_process';

/** Lints a text as if it stood in this file, with only the rule on imports. */
function refusals(file: string, source: string): number {
  const script = `
    import { ESLint } from 'eslint';
    const config = await new ESLint().calculateConfigForFile(${JSON.stringify(file)});
    const rules = { 'no-restricted-imports': config.rules['no-restricted-imports'] };
    const [{ errorCount }] = await new ESLint({ overrideConfigFile: true, overrideConfig: { rules } }).lintText(${JSON.stringify(source)});
    console.log(errorCount);`;
  return Number.parseInt(
    spawnSync('node', ['--input-type=module', '-e', script], { encoding: 'utf8' }).stdout,
  );
}

const importsOf = (...names: string[]) => names.map((name) => `import '${name}';`).join('\n');

test.each([
  [
    'packages/core',
    ['@vessel3d/dicom/read', 'node:fs', 'react', '../../../dicom/src/read'],
    ['zod', '../geometry'],
  ],
  ['packages/cli', ['@vessel3d/host/ui', 'react'], ['@vessel3d/dicom/file', 'node:fs']],
  [
    'extensions/dsa',
    ['@vessel3d/extension-reconstruction', '@ohif/ui-next', '@cornerstonejs/tools', 'vessel3d'],
    ['@vessel3d/host/ui'],
  ],
])('ESLint holds %s to its layer', (folder, refused, allowed) => {
  expect(refusals(`${folder}/src/any/file.ts`, importsOf(...refused, ...allowed))).toBe(
    refused.length,
  );
});
