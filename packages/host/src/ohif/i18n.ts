import type { I18n } from '../strings/translate';

interface Fiber {
  child: Fiber | null;
  memoizedProps?: { i18n?: I18n } | null;
  stateNode?: { current?: Fiber };
}

/** OHIF hands plugins no i18next, so it is taken from its provider, near the top of OHIF's React tree. */
export function findI18n(): I18n | undefined {
  const root = Object.entries(document.getElementById('root') ?? {}).find(([key]) =>
    key.startsWith('__reactContainer'),
  );
  let fiber = (root?.[1] as Fiber | undefined)?.stateNode?.current ?? null;
  while (fiber && !fiber.memoizedProps?.i18n) fiber = fiber.child;
  return fiber?.memoizedProps?.i18n;
}
