import { VESSEL_TYPE, type VesselNode } from '../vessel';
import { nameVertebrobasilar } from './vertebrobasilar';

test('the trunk below the PCAs is the basilar, then unnamed, and then a vertebral artery', () => {
  const node = (x: number, z: number, parent: number, type = 0): VesselNode => ({
    position: [x, 0, z],
    radiusMm: 1,
    parent,
    type,
    arrivalS: null,
    confidence: 1,
  });
  const trunk = [0, 1, 2, 3, 4, 5].map((at) => node(0, 10 * at, at - 1));
  const nodes = [
    ...trunk,
    node(30, 50, 5, VESSEL_TYPE.pca),
    node(-30, 50, 5, VESSEL_TYPE.pca),
    node(9, 40, 4),
  ];
  nameVertebrobasilar({ nodes }, 1);
  expect(nodes.map(({ naming }) => naming?.name ?? '').join()).toBe('VA,,,BA,BA,BA,,,');
});
