import type { RequestHandler } from 'express';

/** Serves the local viewer's configuration after `change`, a script that alters `config`. */
export function configured(target: string, change: () => string): RequestHandler {
  return async ({ path }, response, next) => {
    if (path !== '/app-config.js') return next();
    response.type('js').send(`${await (await fetch(target + path)).text()}
window.config = ((load) => async () => {
  const config = await load();
  ${change()}
  return config;
})(window.config);`);
  };
}
