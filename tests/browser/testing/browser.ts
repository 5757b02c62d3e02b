import { chromium, firefox, type Browser, type Page } from 'playwright-core';
import { findProgram } from '../../../platform-config/local-viewer/paths';

export function launchChromium(): Promise<Browser> {
  // Playwright drives a stock Firefox through WebDriver BiDi. Its WebGL needs a display, such as Xvfb's.
  if (process.env.FIREFOX)
    return firefox.launch({
      channel: 'moz-firefox',
      executablePath: process.env.FIREFOX,
      headless: false,
      firefoxUserPrefs: { 'webgl.force-enabled': true },
    });
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? findProgram('chromium'),
    // Software WebGL, so that the tests need no graphics card.
    args: [
      '--use-angle=swiftshader',
      '--enable-unsafe-swiftshader',
      '--disable-background-networking',
    ],
  });
}

/** A page with storage of its own, which can reach nothing but this machine. */
export async function newPage(
  browser: Browser,
  viewport = { width: 1366, height: 768 },
): Promise<{ page: Page; errors: string[] }> {
  const context = await browser.newContext({ viewport, serviceWorkers: 'block' });
  context.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 90_000));
  const errors: string[] = [];
  await context.route(
    (url) => url.hostname !== '127.0.0.1' && url.protocol.startsWith('http'),
    (route) => route.abort(),
  );
  // OHIF's first-visit tour would cover the screen.
  await context.addInitScript(
    `if (location.protocol === 'http:') localStorage.setItem('shownTours', '["basicViewerTour", "vessel3dTour"]')`,
  );
  const page = await context.newPage();
  page.on('pageerror', (error) => errors.push(error.stack ?? String(error)));
  // OHIF takes most uncaught errors for itself, and only logs them.
  page.on('console', (line) => line.text().includes('Error Boundary') && errors.push(line.text()));
  page.on('dialog', (dialog) => void dialog.accept());
  return { page, errors };
}

/** Polls until the check passes; its last failure is the test's. */
export async function eventually<T>(check: () => T | Promise<T>, withinMs = 60_000): Promise<T> {
  const deadline = Date.now() + withinMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 150));
    }
  }
}
