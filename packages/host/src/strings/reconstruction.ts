export const reconstruction = {
  reconstruct: 'Reconstruct',
  cancel: 'Cancel',
  cancelled: 'The reconstruction was cancelled.',
  isRunning: 'A reconstruction is running.',
  needsTwoRuns: 'Reconstruction needs two runs from different directions.',
  steps: {
    loading: 'Loading the runs',
    subtracting: 'Subtracting',
    detecting: 'Detecting vessels',
    calibrating: 'Aligning the planes',
    matching: 'Matching the planes',
    checking: 'Checking against the images',
  },
  result: 'Result',
  notForDiagnosis: 'Research, not for diagnosis',
  caveat: 'Two views cannot prove depth: some of what is shown may not exist.',
  explained: (shares: readonly string[]): string =>
    `Accounts for ${shares.join(' and ')} of the planes' contrast.`,
  sure: (share: string): string => `${share} of its length is rated sure; the rest is drawn alike.`,

  aligned: (
    plane: {
      offsetMm: number;
      rollDeg: number;
      tiltDeg: number;
      zoom: number;
      delayS: number;
    },
    before: string,
  ): string =>
    `It was ${before} until the second plane was moved by ${Math.abs(plane.offsetMm)} mm, turned by ${Math.hypot(plane.rollDeg, plane.tiltDeg).toFixed(1)}°, zoomed by ${plane.zoom} and delayed by ${plane.delayS} s.`,
  agreement: (share: string): string => `Agreement of the planes: ${share}`,
  unscaled: 'Unscaled',
  outdated: 'The work has changed since this was computed. Reconstruct again to include it.',
  outdatedMark: 'Outdated',
  showVolume: 'Show MPR and 3D',
  volumeGone: 'The saved volume is not in this study. Reconstruct to compute it again.',
  method: 'Method',
  methods: { auto: 'Automatic', flow: 'Vessel tree', likelihood: 'Centerline likelihood', nearby: 'Nearby views' },
  methodHints: {
    auto: 'Nearby views for a roll or for runs a few degrees apart; otherwise the vessel tree.',
    nearby: 'Follows catheters and vessels through a small roll of one C-arm (Lee and Poston).',
    flow: 'Finds the contrast in space and time, and draws a connected tree through it.',
    likelihood:
      'Matches the lines of the two planes (Frisken et al. 2022). Gives a volume, not a tree.',
  },
  distanceRule: 'Distance',
  distanceRules: { maximum: 'The larger of the two', average: 'The mean of the two' },
  constraints: {
    radius: 'Radii must agree',
    arrival: 'Arrival times must agree',
    speed: 'Speeds must agree',
  },
};

const KEPT = 'Your work is kept: save again, or download the files.';

export const save = {
  button: 'Save to study',
  isSaving: 'Saving…',
  nothingYet: 'There is nothing to save yet.',
  allSaved: 'Everything is saved.',
  storedBoth: 'Saved. The archive confirms the volume and the case.',
  storedCase: 'Saved. The archive confirms the case.',
  downloaded: (count: number): string =>
    `This viewer has no archive, so ${count === 1 ? 'the case was' : 'the volume and the case were'} downloaded.`,
  failed: (cause: string): string => `Not saved: ${cause}. ${KEPT}`,
  failedAfterVolume: (cause: string): string =>
    `The volume is stored, but not the case: ${cause}. ${KEPT}`,
  notListed: 'the archive accepted the file but does not list it',
  unreachable: 'the archive did not answer',
  refused: (status: number): string => `the archive refused it (HTTP ${status})`,
  downloadInstead: 'Download the files',
  savedName: 'The saved case',
  unreadable: (cause: string): string =>
    `A case in this study could not be opened, and is left as it is. ${cause}`,
  draftName: 'The unsaved work in this browser',
  draftRestored: 'Your unsaved work on these runs was restored.',
  draftBehind:
    'Your unsaved work was restored, but the study has a newer save. To see that one, discard yours under Advanced.',
  draftUnreadable: (cause: string): string => `${cause} Your next edit replaces it.`,
  leftUnsaved:
    'You left work unsaved. Its lines and settings are kept in this browser, but a new volume is not.',
  volumeLeftOut:
    'The volume was left out, since the work has changed: reconstruct, then save again.',
  draftFailed: 'This browser cannot keep unsaved work. Save before you leave.',
  discard: 'Discard unsaved work',
  confirmDiscard: 'Click again to discard it for good',
};
