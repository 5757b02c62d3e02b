import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { LAUNCHER, Sandbox } from './testing/command';

const sandbox = new Sandbox();
const STUDIES = Array.from({ length: 7 }, (_, at) => `1.2.840.777.${at}`);

test('watch pages, reads its token anew, backs off, follows no redirect, and logs no UID', async () => {
  sandbox.write('token', 'old\r\n');
  const [opened, strays, troubles] = [new Set(), [], [503, 302]];
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    if (!pathname.startsWith('/dw/studies')) strays.push(pathname);
    if (troubles.length)
      return response.writeHead(troubles.shift(), { Location: '/elsewhere' }).end(STUDIES[0]);
    if (request.headers.authorization !== 'Bearer new') {
      sandbox.write('token', 'new\n');
      return response.writeHead(401).end();
    }
    if (pathname.endsWith('/instances')) {
      if (opened.add(pathname.split('/')[3]).size === STUDIES.length) server.emit('done');
      return response.writeHead(204).end();
    }
    // Fewer than were asked for.
    const page = STUDIES.slice(Number(searchParams.get('offset'))).slice(0, 3);
    response.end(JSON.stringify(page.map((uid) => ({ '0020000D': { Value: [uid] } }))));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/dw/`;
  const child = spawn(
    process.execPath,
    [LAUNCHER, 'watch', url, '--quiet=1', '--token-file=token'],
    {
      cwd: sandbox.folder,
      env: { ...process.env, TMPDIR: sandbox.folder },
    },
  );
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  const ended = once(child, 'close');
  await Promise.race([once(server, 'done'), ended]);
  child.kill();
  await ended;
  server.close().closeAllConnections();

  expect([...opened].sort()).toEqual(STUDIES);
  expect(strays).toEqual([]);
  expect(log).toMatch(/503; next try in 1 s[^]*302; next try in 2 s[^]*401; next try in 4 s/);
  expect(log).not.toMatch(/777\.|new\b/);
  expect(sandbox.list()).toEqual(['token']);
});

test.each([
  ['pacs', 'http or https address'],
  ['http://me:secret@127.0.0.1/dw', 'without a password'],
  ['http://127.0.0.1/dw --token-file none', 'none: cannot be read'],
  ['http://127.0.0.1/dw --outputs cases', '"cases" is none of'],
  ['http://127.0.0.1/dw --quiet 0', 'from 1'],
])('watch %s is refused', (words, cause) => {
  expect(sandbox.run(`watch ${words}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
});
