import { t } from './translate';

export const scan = {
  title: "The patient's scan",
  choice: 'Scan',
  none: 'None',
  earlier: 'The saved scan',
  hint: 'A CTA, MRA or 3DRA fixes the depth and the parents of the vessels that it shows. With one, a single plane is enough.',
  searching: "Looking through the patient's studies…",
  noScans: "The patient's studies hold no CT, MR or X-Ray 3D series.",
  notListed: (cause: string): string =>
    t`The patient's other studies could not be listed: ${cause}`,
  ofStudy: (series: string, date = ''): string =>
    `${series} · ${date.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3') || t`another study`}`,
  gone: 'The scan is no longer in the archive. A saved result still opens; to reconstruct, choose another scan or none.',
  otherPatient: (title: string, mismatch: string): string =>
    t`${title} and the runs belong to ${mismatch}, so the scan is not used.`,
  fits: (residual: string, overlap: string): string =>
    t`Registered to ${residual}. The scan accounts for ${overlap} of the main vessels in the images.`,
  notFitted: 'This scan is not registered, and the result does not use it.',
  showsVessels: "The scan's vessels",
  showsSlices: 'The tree on its slices',
  check: 'Check of the two views',
  checkHint: 'Of the tree that the planes gave without the scan:',
  shares: {
    agreeing: 'Lies on its vessels',
    sureAgreeing: 'Of the sure part',
    wayAgreeing: 'With its whole way',
  },
  compared: (compared: string, unchecked: string): string =>
    t`${compared} were compared. ${unchecked} lie outside the scan, or are too fine for it.`,
  showsOffScan: 'Colour what disagrees',
  byHand: 'Pose by hand',
  byHandHint: "Move the scan's vessels onto those of the images.",
  nudges: ['Left', 'Back', 'Up', 'Nod', 'Tilt', 'Turn'],
  nudge: (at: number, value: number): string => `${value} ${at < 3 ? 'mm' : '°'}`,
  refines: 'Refine from this pose',
  apply: 'Apply',
  searchAgain: 'Search again',
};
