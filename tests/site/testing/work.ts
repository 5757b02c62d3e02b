import { eventually } from '../../browser/testing/browser';
import { CASE } from '../../browser/testing/saved-objects';
import type { Viewer } from '../../browser/testing/viewer';

/** The quickest piece of work to make and to recognise: an entered distance. */
export async function enterDistance(viewer: Viewer, mm: number) {
  await distanceField(viewer);
  await viewer.type('Source to detector, mm', String(mm));
}

async function distanceField(viewer: Viewer) {
  const form = viewer.page.getByRole('button', { name: /^Plane A geometry/ });
  if ((await form.getAttribute('aria-expanded')) === 'false') await form.click();
  return viewer.page.getByRole('textbox', { name: 'Source to detector, mm' }).first();
}

export function expectDistance(viewer: Viewer, mm: number) {
  // A draft that opens folds the form again, so the next try must come soon.
  return eventually(async () =>
    expect(await (await distanceField(viewer)).inputValue({ timeout: 2000 })).toBe(String(mm)),
  );
}

export const told = (viewer: Viewer, words: string | RegExp) =>
  viewer.page.getByText(words).first().waitFor();

export async function save(viewer: Viewer, outcome: string | RegExp) {
  await viewer.save();
  await told(viewer, outcome);
}

export const casesIn = async (viewer: Viewer) =>
  (await viewer.stored()).filter(({ sopClass }) => sopClass === CASE);

/** By OHIF's own navigation, which keeps the page. */
export async function leaveForList({ page }: Viewer) {
  await page.locator('[data-cy="return-to-work-list"]').click();
}

export async function openFromList(viewer: Viewer, patient: string, mode = 'Vessel 3D') {
  await viewer.page.getByText(patient, { exact: true }).first().click();
  await viewer.page.getByRole('button', { name: mode }).first().click();
}

export async function openAdvanced({ page }: Viewer) {
  await page.getByText('Advanced', { exact: true }).click();
  // The section slides open, and would push its list off the screen meanwhile.
  await page
    .getByRole('combobox', { name: 'Method' })
    .evaluate((field) =>
      Promise.allSettled(field.ownerDocument.getAnimations().map(({ finished }) => finished)),
    );
}

/** How many drafts the browser's storage holds. */
export function draftsIn({ page }: Viewer) {
  return page.evaluate(
    () =>
      new Promise<number>((resolve) => {
        const opening = indexedDB.open('vessel3d');
        opening.onsuccess = () => {
          const counting = opening.result.transaction('drafts').objectStore('drafts').count();
          counting.onsuccess = () => resolve(counting.result);
        };
      }),
  );
}
