import { VESSEL_TYPE } from '../../../vessel';
import { estimate } from '../estimate';
import { narrowed } from '../testing/clicks';
import { assessStenosis } from './stenosis';
import { arteryForWasid } from './wasid';

/** A straight carotid of 100 mm, which narrows toward its tip, and 40 mm of an M1 of 3 mm. */
function graded(lesionMm: number, { petrousMm = 5, markers = undefined } = {}) {
  const healthyMm = (z: number) => (z > 100 ? 3 : z > 58 ? 4 : z > 27 ? petrousMm : 5.5);
  const diameterAt = (z: number) => healthyMm(z) * narrowed(z - lesionMm, 0.5, 8);
  const nodes = Array.from({ length: 281 }, (_, at) => ({
    position: [0, 0, at / 2],
    radiusMm: diameterAt(at / 2) / 2,
    parent: at - 1,
    type: at > 200 ? VESSEL_TYPE.mca : VESSEL_TYPE.ica,
    naming: { name: at > 200 ? 'M1' : 'ICA' },
  }));
  const sections = nodes
    .slice(2 * lesionMm - 40, 2 * lesionMm + 41)
    .map(({ position, radiusMm }) => ({
      distanceMm: position[2] - lesionMm,
      diameterMm: estimate(2 * radiusMm, 0.03),
      noiseMm: 0.02,
      isWellSeen: true,
      ellipse: { centre: position },
    }));
  const plot = { sections, clicked: [34, 46], sharedError: { diameterMm: 0.02, scaleShare: 0 } };
  const scene = { nodes, children: nodes.map((_, at) => (at < 280 ? [at + 1] : [])) };
  const artery = arteryForWasid(scene, 2 * lesionMm, plot);
  const { wasid, referenceDiameterMm, lacksReference } = assessStenosis(
    { ...plot, artery },
    { rule: 'wasid', markers },
  );
  return [wasid, Number(referenceDiameterMm.value.toFixed(1)), lacksReference];
}

test.each([
  ['the middle of the M1', 115, {}, 'proximal', 3],
  ['the origin of the M1', 105, {}, 'distal', 3],
  ['the intracranial carotid', 80, {}, 'petrous', 5],
  ['the same, above a diseased petrous part', 80, { petrousMm: 3 }, 'cervical', 5.5],
  [
    'the same, with the user’s markers',
    80,
    { markers: { proximalMm: -12, distalMm: 12 } },
    'marker',
    4,
  ],
])('WASID in %s', (_, lesionMm, options, taken, mm) => {
  expect(graded(lesionMm, options)).toEqual([taken, mm, false]);
});
