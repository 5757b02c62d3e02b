import express from 'express';
import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { stockOhif } from '../../platform-config/local-viewer/stock-ohif';
import { phantom, serveStudies } from '../browser/testing/studies';
import { gateway } from './testing/gateway';

const checkout = path.resolve('.');
const scratch = mkdtempSync(path.join(tmpdir(), 'vessel3d-'));
const ohif = path.join(scratch, 'ohif');
const example = readFileSync('platform-config/examples/app-config.js', 'utf8');
const siteConfig = example.slice(0, example.indexOf('// vessel3d.'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Only the archive comes from the local viewer. */
const front = gateway(() => [
  express.static(ohif),
  (request, response, next) =>
    request.path.startsWith('/dicom-web')
      ? next()
      : response.sendFile('index.html', { root: ohif }),
]);
const viewerFor = serveStudies({ Installed: [] }, 'archive', phantom.runs, { front });

beforeEach(() => {
  rmSync(ohif, { recursive: true, force: true });
  cpSync(stockOhif(), ohif, { recursive: true, dereference: true });
  writeFileSync(path.join(ohif, 'app-config.js'), siteConfig);
});

// npm hands a script its own project's settings, which would point these commands at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name),
  ),
);
const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function packed(workspace: string): string {
  const name = run(checkout, 'npm', 'pack', '-w', workspace, '--pack-destination', scratch).trim();
  return path.join(scratch, name);
}

function projectWith(...packages: string[]): string {
  const project = mkdtempSync(path.join(scratch, 'project-'));
  writeFileSync(path.join(project, 'package.json'), '{}');
  run(project, 'npm', 'install', ...packages);
  return project;
}

test.each([
  ['a tarball', () => packed('packages/cli')],
  ['a git URL', () => `git+file://${checkout}`],
])(
  'installed from %s, the command reconstructs, and puts the plugin into an OHIF',
  async (_, source) => {
    const project = projectWith(source());
    const vessel3d = (...args: string[]) => run(project, 'node_modules/.bin/vessel3d', ...args);
    vessel3d('phantom', '--case', 'asymmetric', '--out', 'study');
    vessel3d('reconstruct', 'study', '--out', 'result');
    expect(existsSync(path.join(project, 'result/dicom/volume.dcm'))).toBe(true);

    expect(() => vessel3d('install', 'study')).toThrow(/has no index\.html/);
    const lines = vessel3d('install', ohif);
    expect(siteConfig + lines.trimStart()).toBe(example);
    appendFileSync(path.join(ohif, 'app-config.js'), lines);
    await (await viewerFor('Installed')).open();
  },
  900_000,
);

test("the extensions and the mode load as OHIF's build from source takes packages", async () => {
  const project = projectWith(
    ...['extensions/dsa', 'extensions/reconstruction', 'modes/vessel-reconstruction'].map(packed),
  );
  const names = ['extension-dsa', 'extension-reconstruction', 'mode-vessel-reconstruction'].map(
    (name) => `@vessel3d/${name}`,
  );
  // That build imports each package of pluginConfig.json by name, and copies its public/ folder.
  mkdirSync(path.join(project, 'src'));
  const imports = names.map((name) => `import('${name}')`);
  writeFileSync(
    path.join(project, 'src/index.js'),
    `window.parts = Promise.all([${imports}]).then((all) => all.map((part) => part.default));`,
  );
  const webpack = path.join(checkout, 'node_modules/.bin/webpack');
  run(
    project,
    webpack,
    '--mode=production',
    '--output-path',
    path.join(ohif, 'built'),
    '--output-public-path=/built/',
  );
  for (const name of names) {
    const folder = path.join(project, 'node_modules', name);
    const { keywords } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
    expect(keywords).toContain(name.includes('mode') ? 'ohif-mode' : 'ohif-extension');
    if (existsSync(path.join(folder, 'public')))
      cpSync(path.join(folder, 'public'), ohif, { recursive: true });
  }
  appendFileSync(
    path.join(ohif, 'app-config.js'),
    `${readFileSync(path.join(ohif, 'built/main.js'))};
    window.config = ((site) => async () => {
      const parts = await window.parts;
      return { ...site, extensions: parts.slice(0, 2), modes: parts.slice(2) };
    })(window.config);`,
  );
  await (await viewerFor('Installed')).open();
}, 400_000);
