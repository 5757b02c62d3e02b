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
    checking: 'Checking against the images',
    measuring: 'Looking for stenoses and aneurysms',
  },
  result: 'Result',
  notForDiagnosis: 'Research, not for diagnosis',
  notForDiagnosisShort: 'Research only',
  caveat: 'Two views cannot prove depth: some of what is shown may not exist.',
  explained: (shares: readonly string[]): string =>
    `Accounts for ${shares.join(' and ')} of the planes' contrast.`,
  sure: (share: string): string => `${share} of its length is rated sure.`,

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
  remarks: (count: number): string => (count === 1 ? 'One warning' : `${count} warnings`),
  volumeGone: 'The saved volume is not in this study. Reconstruct to compute it again.',
  method: 'Method',
  methods: {
    auto: 'Automatic',
    flow: 'Vessel tree',
    likelihood: 'Centerline likelihood',
    nearby: 'Nearby views',
    catalogue: 'Tree from anatomy',
  },
  methodHints: {
    auto: 'Nearby views for a roll or for runs a few degrees apart; otherwise the vessel tree.',
    nearby: 'Follows catheters and vessels through a small roll of one C-arm (Lee and Poston).',
    flow: 'Finds the contrast in space and time, and draws a connected tree through it.',
    likelihood:
      'Matches the lines of the two planes (Frisken et al. 2022). Gives a volume, not a tree.',
    catalogue:
      'Ignores the timing, and lets the usual anatomy choose between matches (Hall et al.). For single frames.',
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

const REFUSALS: Record<number, string> = {
  401: 'your sign-in has expired',
  403: 'you may not store here',
  409: 'it conflicts with what is there',
  413: 'it is larger than the server allows',
  503: 'it is unavailable just now',
};

export const save = {
  button: 'Save to study',
  isSaving: 'Saving…',
  nothingYet: 'There is nothing to save yet.',
  allSaved: 'Everything is saved.',
  nothingTicked: 'Tick Case to save your work.',
  list: 'What to save',
  kinds: {
    volume: {
      label: 'Volume',
      name: 'the volume',
      hint: 'Slices of the vessels, for MPR and 3D in any viewer',
    },
    segmentation: {
      label: 'Segmentation',
      name: 'the segmentation',
      hint: 'Arteries, veins and uncertain vessels, on the volume',
    },
    arrivalMap: {
      label: 'Arrival map',
      name: 'the arrival map',
      hint: 'The arrival time in each voxel, as a Parametric Map',
    },
    captures: {
      label: 'Captures',
      name: 'the captures',
      hint: 'The colour maps and a turning 3D movie, for any PACS',
    },
    report: {
      label: 'Report',
      name: 'the report',
      hint: 'The figures, as a structured report (TID 1500)',
    },
    surface: { label: 'Surface', name: 'the surface', hint: 'The wall, as an encapsulated STL' },
    case: {
      label: 'Case',
      name: 'the case',
      hint: 'Your work and the tree, to be opened here again',
    },
  },
  listOf: (names: readonly string[]): string => new Intl.ListFormat('en-GB').format(names),
  stored: (names: string): string =>
    names
      ? `Saved. The archive confirms ${names}.`
      : 'These runs give nothing of that kind to save.',
  downloaded: (names: string): string => `This viewer has no archive, so it downloaded ${names}.`,
  failed: (cause: string): string => `Not saved: ${cause}. ${KEPT}`,
  failedInPart: (stored: string, missing: string, cause: string): string =>
    `The archive has ${stored}, but not ${missing}: ${cause}. ${KEPT}`,
  notListed: 'the archive accepted the file but does not list it',
  unreachable: 'the archive did not answer',
  refused: (status: number): string =>
    `the archive refused it (HTTP ${status}${status in REFUSALS ? `: ${REFUSALS[status]}` : ''})`,
  savedMeanwhile:
    'The study got another save while you worked. Both are kept: reload, and choose one under Advanced.',
  version: 'Saved version',
  savedAt: (moment: string): string => (moment ? new Date(moment).toLocaleString() : 'Undated'),
  versionsNeedSave: (count: number): string =>
    `The study has ${count} saves of these runs. To open one, first save or discard your work.`,
  downloadInstead: 'Download the files',
  savedName: 'The saved case',
  unreadable: (cause: string): string =>
    `A case in this study could not be opened, and is left as it is. ${cause}`,
  draftName: 'The unsaved work in this browser',
  draftRestored: 'Your unsaved work on these runs was restored.',
  draftBehind:
    'Your unsaved work was restored, but the study has a newer save. To see that one, discard yours under Advanced.',
  draftUnreadable: (cause: string): string => `${cause} It is left as it is.`,
  draftElsewhere: 'Another tab holds unsaved work on these runs. Each tab keeps its own.',
  leftUnsaved: 'You left work unsaved. It is kept in this browser.',
  resultLeftOut:
    'The result was left out, since the work has changed: reconstruct, then save again.',
  draftFailed: 'This browser cannot keep unsaved work. Save before you leave.',
  discard: 'Discard unsaved work',
  confirmDiscard: 'Click again to discard it for good',
};
