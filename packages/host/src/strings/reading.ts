export const reading = {
  title: '3D',
  needsTree: 'Reconstruct a vessel tree first.',
  layout: 'Layout',
  layouts: { planes: 'Planes', tree: '3D', mpr: '3D and MPR' },
  look: '3D look',
  looks: { surface: 'Surface', angiogram: 'Virtual angiogram' },
  colouring: 'Colour by',
  colourings: {
    arrival: 'Arrival time',
    radius: 'Radius',
    confidence: 'Confidence',
    kind: 'Artery or vein',
  },
  kinds: ['Artery', 'Vein', 'Sac or nidus'],
  noArrivals: 'These runs show no bolus, so there are no arrival times.',
  doubtKey: 'Banded: uncertain',
  lookFrom: (plane: string): string => `From ${plane}`,
  play: 'Play the bolus',
  pause: 'Pause the bolus',
  followsBolus: 'Fill in time with the planes',
  hideDoubtful: 'Hide below',
  hidden: (least: string): string => `Hidden: confidence under ${least}`,
  outline: 'Outline on the planes',
  outlineKey:
    'Green: the tree, dashed where uncertain. Magenta: contrast that it does not explain.',
  millimetres: (mm: number): string => `${mm.toFixed(mm < 10 ? 1 : 0)} mm`,
  /** Without a scale, a size is only good for comparing with another. */
  unscaledSize: (size: number): string => `${size.toFixed(size < 10 ? 1 : 0)} units`,
  pointed: (diameter: string, arrival: string | null, confidence: string): string =>
    [`Diameter ${diameter}`, arrival && `fills at ${arrival}`, `confidence ${confidence}`]
      .filter(Boolean)
      .join(', '),
};

export const correcting = {
  title: 'Check and correct',
  clickAVessel: 'Click a vessel, in 3D or in a plane, to follow or correct it.',
  extent: 'Selection',
  extents: { way: 'From inlet', stretch: 'Stretch', fed: 'All it feeds' },
  veinExtents: { way: 'To outlet', stretch: 'Stretch', fed: 'All it drains' },
  selectedLength: (length: string): string => `Selected: ${length} of vessel.`,
  dimsRest: 'Dim the rest',
  confirm: 'Right',
  confirmHint: 'This stretch is a vessel, and is joined rightly.',
  ghost: 'Ghost',
  ghostHint: 'This stretch does not exist. What hangs on it stays.',
  attach: 'Attach…',
  attachHint: 'This branch starts from another vessel.',
  inlet: 'Inlet',
  inletHint: 'The blood enters here.',
  same: 'Same vessel in both planes…',
  asking: {
    attach: 'Click the vessel that this branch starts from, or press Esc.',
    sameFirst: 'Click the vessel in either plane, or press Esc.',
    sameSecond: 'Now click it in the other plane, on the dashed line.',
  },
  feedsItself: 'That vessel is fed by this branch. Click one upstream of it, or another branch.',
  notOnePlace:
    'Those two points lie at different heights in the patient. Click on the dashed line.',
  doubts: 'Doubts, by how much hangs on them',
  noDoubts: 'No doubt with much vessel beyond it is left.',
  doubt: (length: string, chance: string): string => `Feeds ${length}; about ${chance} likely`,
  unfed: (length: string): string => `${length}, joined to nothing`,
  applying: 'Updating the tree…',
  corrections: (count: number): string => `Your corrections (${count})`,
  kinds: {
    ghost: 'Ghost removed',
    confirm: 'Stretch confirmed',
    inlet: 'Inlet set',
    attach: 'Branch attached',
    same: 'Same vessel in both planes',
  },
  unapplied: (count: number): string =>
    `${count === 1 ? 'One correction fits' : `${count} corrections fit`} nothing in this tree. For "same vessel", both clicks must lie on lines: trace the vessel first.`,
  notApplied: 'not applied',
  remove: 'Remove this correction',
};

export const exporting = {
  title: 'Export',
  copyFindings: 'Copy the findings as text',
  copied: 'The findings are on the clipboard.',
  notCopied: 'This browser does not allow copying, so the findings were downloaded.',
  files: {
    stl: 'STL',
    gltf: 'glTF',
    swc: 'SWC',
    nifti: 'NIfTI',
    findingsCsv: 'Findings CSV',
    nodesCsv: 'Points CSV',
    png: 'PNG',
    movie: 'Movie',
  },
  noPatientText: 'No file holds text about the patient.',
  working: 'Preparing the file…',
  outdated: 'The result is outdated. Reconstruct again first.',
  noRecorder: 'This browser cannot record a movie. Save the captures to the study instead.',
};
