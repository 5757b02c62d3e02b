import express, { type RequestHandler } from 'express';
import { createProxyServer } from 'http-proxy-3';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import type { Front } from '../../browser/testing/studies';

/** A proxy on loopback before the local viewer, where a site has its gateway. `handlers` come first. */
export function gateway(handlersFor: (target: string) => RequestHandler[], path = ''): Front {
  return async (target) => {
    const proxy = createProxyServer({ target });
    const pass: RequestHandler = (request, response) =>
      proxy.web(request, response, {}, () => response.destroy());
    const server = express()
      .use(path || '/', ...handlersFor(target), pass)
      .listen(0, '127.0.0.1');
    await once(server, 'listening');
    return {
      url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`,
      stop: () => server.close().closeAllConnections(),
    };
  };
}
