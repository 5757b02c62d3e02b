import { createElement, type ReactElement, type ReactNode } from 'react';

/**
 * OHIF's React is out of reach, and hooks from a second React blank the page. So OHIF gets a bare
 * `div`, and our own root is mounted inside it. Keep the element: its ref must not change.
 */
export function foreignRoot(load: () => Promise<ReactNode>, className?: string): ReactElement {
  let mounted: AbortController | undefined;

  async function mount(container: HTMLElement, signal: AbortSignal): Promise<void> {
    const [{ createRoot }, content] = await Promise.all([import('react-dom/client'), load()]);
    if (signal.aborted) return;
    const root = createRoot(container);
    root.render(content);
    // A key that a control has used, as a slider does its arrows, is not also one of OHIF's hotkeys.
    container.addEventListener('keydown', (key) => key.defaultPrevented && key.stopPropagation(), {
      signal,
    });
    signal.addEventListener('abort', () => root.unmount());
  }

  function ref(container: HTMLElement | null): void {
    mounted?.abort();
    if (!container) return;
    mounted = new AbortController();
    mount(container, mounted.signal).catch((error: unknown) => {
      container.textContent = String(error);
    });
  }

  return createElement('div', { ref, className });
}
