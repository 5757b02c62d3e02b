import express, { type RequestHandler } from 'express';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gateway } from './gateway';

const PATH = '/imaging/viewer';
const TOKEN = 'Bearer a-test-token';

/** What a site's sign-in does once it has a token. */
const SIGNED_IN = `
window.config = ((load) => async () => {
  const config = await load();
  config.extensions.push({
    id: 'sign-in',
    preRegistration: ({ servicesManager }) =>
      servicesManager.services.userAuthenticationService.setServiceImplementation({
        getAuthorizationHeader: () => ({ Authorization: '${TOKEN}' }),
      }),
  });
  return config;
})(window.config);`;

const needToken: RequestHandler = (request, response, next) => {
  if (request.headers.authorization === TOKEN) next();
  else response.sendStatus(401);
};

/** The policy that the manual gives, for this page. */
function policyFor(html: string): string {
  const [, documented] = /```text\n(default-src[^`]+)```/.exec(
    readFileSync('docs/installation.md', 'utf8'),
  );
  const hashes = [...html.matchAll(/<script(?![^>]*src=)[^>]*>(.*?)<\/script>/gs)].map(
    ([, script]) => `'sha256-${createHash('sha256').update(script).digest('base64')}'`,
  );
  return documented.replace('HASHES', hashes.join(' ')).replaceAll('\n', ' ');
}

/** OHIF's prebuilt files name the root, and a build for a sub-path would name that instead. */
function underSubPath(target: string): RequestHandler {
  const fetched = async (url: string) => (await fetch(target + url)).text();
  return async ({ url, path, headers }, response, next) => {
    if (path === '/app-config.js') {
      const config = (await fetched(url))
        .replace(`routerBasename: '/'`, `routerBasename: '${PATH}'`)
        .replaceAll(`'/dicom-web'`, `'${PATH}/dicom-web'`);
      response.type('js').send(config + SIGNED_IN);
    } else if (/^\/[^/]+\.js$/.test(path)) {
      const script = await fetched(url);
      response.type('js').send(script.replace(/(__webpack_require__\.p ?= ?")\//, `$1${PATH}/`));
    } else if (path.endsWith('.css')) {
      response.type('css').send((await fetched(url)).replaceAll('url(/', `url(${PATH}/`));
    } else if (headers.accept?.includes('text/html')) {
      const html = (await fetched('/')).replace(
        /((?:src|href)="|PUBLIC_URL ?= ?['"])\//g,
        `$1${PATH}/`,
      );
      response.set('Content-Security-Policy', policyFor(html)).type('html').send(html);
    } else next();
  };
}

/** A site that serves OHIF under a sub-path and a content security policy, and wants a token. */
export const strictSite = gateway(
  (target) => [express.Router().use('/dicom-web', needToken), underSubPath(target)],
  PATH,
);
