import { t } from './translate';

export const nearby = {
  roll: 'Roll of one C-arm',
  noRoll: 'None chosen',
  turn: (degrees: number, frames: number): string => t`${Math.round(degrees)}° in ${frames} frames`,
  noPeak: 'The C-arm moves during this run, so its frames cannot be laid on each other.',
  onlySegments: 'A roll gives lengths and widths along a tube: use Segment.',
  title: 'Nearby views',
  allTubes: 'Every tube is reconstructed. To keep only one, pick it first.',
  pick: 'Pick one tube',
  picking: 'Click the tube in any frame. Escape cancels.',
  picked: (frame: number): string => t`Only the tube that you picked in frame ${frame} is kept.`,
  unpick: 'All tubes',
  showsMarks: 'Centimetres and depth',
  marksKey:
    'Ticks are 1 cm apart along the tube. The blue lines and the ± figures hold its depth 19 times in 20, if the angles are exact.',
  mark: (centimetres: number): string => `${centimetres} cm`,
  markWithDepth: (centimetres: number, mm: number): string =>
    `${centimetres} cm, ±${mm.toFixed(1)} mm`,
  depth: (mm: number): string => t`Depth ±${mm.toFixed(1)} mm`,
  notTube: 'Not a tube',
  notTubeKey: 'Pink curves are the two edges of a stretch that is not a tube.',
};
