import { t } from './translate';

export const reconstruction = {
  reconstruct: 'Reconstruct',
  cancel: 'Cancel',
  cancelled: 'The reconstruction was cancelled.',
  isRunning: 'A reconstruction is running.',
  steps: {
    loading: 'Loading the runs',
    subtracting: 'Subtracting',
    detecting: 'Detecting vessels',
    calibrating: 'Aligning the planes',
    matching: 'Matching the planes',
    readingScan: 'Reading the scan',
    registering: 'Registering the scan',
    checking: 'Checking against the images',
    measuring: 'Looking for stenoses and aneurysms',
  },
  result: 'Result',
  current: 'Current result',
  notForDiagnosis: 'Research, not for diagnosis',
  notForDiagnosisShort: 'Research only',
  caveat: 'Two views cannot prove depth: some of what is shown may not exist.',
  explained: (shares: readonly string[]): string =>
    t`Accounts for ${shares.join(t` and `)} of the planes' contrast.`,
  sure: (share: string): string => t`${share} of its length is rated sure.`,

  aligned: (
    plane: {
      rollDeg: number;
      tiltDeg: number;
      zoom: number;
      delayS: number;
    },
    offset: string,
    before: string,
  ): string =>
    t`It was ${before} until the second plane was moved by ${offset}, turned by ${Math.hypot(plane.rollDeg, plane.tiltDeg).toFixed(1)}°, zoomed by ${plane.zoom} and delayed by ${plane.delayS} s.`,
  agreement: (share: string): string => t`Agreement of the planes: ${share}`,
  verdicts: { usable: 'Usable', check: 'Check', unusable: 'Unusable' },
  unusable:
    'Do not read it. Check the runs, their masks and their geometry, and reconstruct again.',
  unscaled: 'Unscaled',
  outdated: 'The work has changed since this was computed. Reconstruct again to include it.',
  outdatedMark: 'Outdated',
  remarks: (count: number): string => (count ? t`Details and notes (${count})` : t`Details`),
  volumeGone: 'The saved volume is not in this study. Reconstruct to compute it again.',
  method: 'Method',
  distanceRule: 'Distance',
  distanceRules: { maximum: 'The larger of the two', average: 'The mean of the two' },
  constraints: {
    radius: 'Radii must agree',
    arrival: 'Arrival times must agree',
    speed: 'Speeds must agree',
  },
};
