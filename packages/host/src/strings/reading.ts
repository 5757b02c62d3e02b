import { t } from './translate';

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
    way: 'Way from the inlet',
    kind: 'Artery or vein',
    name: 'Name',
  },
  kinds: ['Artery', 'Vein', 'Sac or nidus'],
  noArrivals: 'These runs show no bolus, so there are no arrival times.',
  rough: 'A rough first look: do not read it yet',
  doubtfulWay: (isVein: boolean, confidence: string): string =>
    t`Its way ${isVein ? t`to the outlet` : t`from the inlet`} is doubtful: ${confidence}`,
  doubtKey: 'Banded: doubtful',
  lookFrom: (plane: string): string => t`From ${plane}`,
  play: 'Play the bolus',
  pause: 'Pause the bolus',
  followsBolus: 'Fill in time with the planes',
  hideDoubtful: 'Hide below',
  hidden: (least: string): string => t`Hidden: confidence under ${least}`,
  outline: 'Outline on the planes',
  outlineKey: 'Green: the tree, dashed where doubtful. Magenta: contrast that it does not explain.',
  millimetres: (mm: number): string => `${mm.toFixed(mm < 10 ? 1 : 0)} mm`,
  /** Without a scale, a size is only good for comparing with another. */
  unscaledSize: (size: number): string => t`${size.toFixed(size < 10 ? 1 : 0)} units`,
  pointed: (diameter: string, arrival: string | null, confidence: string): string =>
    [t`Diameter ${diameter}`, arrival && t`Fills at ${arrival}`, t`Confidence ${confidence}`]
      .filter(Boolean)
      .join('\n'),
};

export const correcting = {
  title: 'Check and correct',
  clickAVessel: 'Click a vessel, in 3D or in a plane, to follow or correct it.',
  extent: 'Selection',
  extents: { way: 'From inlet', stretch: 'Stretch', fed: 'All it feeds' },
  veinExtents: { way: 'To outlet', stretch: 'Stretch', fed: 'All it drains' },
  selectedLength: (length: string): string => t`Selected: ${length} of vessel.`,
  dimsRest: 'Dim the rest',
  confirm: 'Confirm',
  confirmHint: 'The selection is a vessel, and is joined correctly.',
  ghost: 'Not a vessel',
  ghostHint: 'The selection does not exist. What hangs on it stays.',
  needsCourse: 'This applies to one course. Choose the stretch, or the way from the inlet.',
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
  vessel: (named: { title: string; isOwn: boolean } | null): string =>
    !named ? t`Unnamed vessel` : named.isOwn ? named.title : t`Branch of ${named.title}`,
  doubt: (length: string, chance: string): string => t`${chance} likely; feeds ${length}`,
  unfed: (length: string): string => t`Joined to nothing; ${length}`,
  choices: 'Or it is fed by one of the dashed ways',
  choice: (rank: number, chance: string): string =>
    t`Take the ${[t`blue`, t`pink`][rank]} way (${chance})`,
  noChoices: 'No other way to it is known.',
  applying: 'Updating the tree…',
  corrections: (count: number): string => t`Your corrections (${count})`,
  kinds: {
    ghost: 'Removed',
    confirm: 'Confirmed',
    inlet: 'Inlet set',
    attach: 'Attached',
    same: 'Same vessel in both planes',
    name: 'Named',
    rename: 'Renamed',
  },
  unapplied: (count: number): string =>
    t`${count === 1 ? t`One correction fits` : t`${count} corrections fit`} nothing in this tree.`,
  sameNeedsLines: 'For "same vessel", both clicks must lie on lines: trace the vessel first.',
  notApplied: 'not applied',
  remove: 'Remove this correction',
};
