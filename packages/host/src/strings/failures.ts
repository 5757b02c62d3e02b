import { t } from './translate';

export const failures = {
  workerStopped: 'The background computation stopped. Your work is kept.',
  graphicsLost:
    'The browser has lost its graphics, so the images are no longer drawn. Your work is kept, and can still be saved.',
  cannotStart: (cause: string): string =>
    t`Vessel 3D cannot start in this viewer: ${cause}. Check its installation.`,
  missingModule: (id: string): string => t`OHIF lacks ${id}`,
  reopen: 'Try again',
  reload: 'Reload the page',
};
