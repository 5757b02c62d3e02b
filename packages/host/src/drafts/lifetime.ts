import type { Host } from '../ohif';
import { livingNames } from '../worker/life';
import { deleteDrafts, readDrafts, type Draft } from './storage';

/** Longer than a holiday. */
const DEFAULT_DRAFT_DAYS = 30;
const DAY_MS = 86_400_000;

/** How long the site keeps a draft that is not used; null if what it has set is no such number. */
export function draftDaysOf({ draftDays = DEFAULT_DRAFT_DAYS }: Host['settings']): number | null {
  return typeof draftDays === 'number' && draftDays >= 0 ? draftDays : null;
}

/** Infinity if it never does, as under a setting that cannot be read. */
export function expiryMsOf({ usedAtMs }: Draft, settings: Host['settings']): number {
  return usedAtMs + DAY_MS * (draftDaysOf(settings) ?? Infinity);
}

/** Those of a tab that is still open are in use. */
export async function expireDrafts(settings: Host['settings']): Promise<void> {
  const [all, living] = await Promise.all([readDrafts(), livingNames()]);
  await deleteDrafts(
    all.filter((draft) => !living.has(draft.key[0]) && expiryMsOf(draft, settings) <= Date.now()),
  );
}
