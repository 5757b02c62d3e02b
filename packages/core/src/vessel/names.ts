import { z } from 'zod';
import { VESSEL_TYPE, type VesselNode, type VesselTree } from './vessel-tree';
import { stepLengthsMm, wayToRoot } from './walk';
import { wayConfidences } from './way';
import { namingSchema, vesselNameSchema, type Naming, type VesselName } from './naming';

interface Standard {
  type: number;
  /** SNOMED CT, as in DICOM's CID 12105. */
  code: { value: string; scheme: 'SCT'; meaning: string };
  rgb: readonly [red: number, green: number, blue: number];
}

const standard = (
  type: number,
  value: string,
  meaning: string,
  ...rgb: [number, number, number]
): Standard => ({
  type,
  code: { value, scheme: 'SCT', meaning },
  rgb,
});
const { unknown, ica, aca, mca, pca, vertebrobasilar, externalCarotid } = VESSEL_TYPE;

/** DICOM has no code for A1 or A2, so they carry the artery's. */
export const STANDARD_NAMES: ReadonlyMap<string, Standard> = new Map([
  ['CCA', standard(ica, '32062004', 'Common Carotid Artery', 180, 45, 45)],
  ['ICA', standard(ica, '86117002', 'Internal Carotid Artery', 235, 60, 55)],
  ['OphA', standard(unknown, '53549008', 'Ophthalmic Artery', 255, 125, 110)],
  ['PCom', standard(pca, '43119007', 'Posterior Communicating Artery', 210, 170, 255)],
  ['A1', standard(aca, '60176003', 'Anterior Cerebral Artery', 215, 240, 60)],
  ['A2', standard(aca, '60176003', 'Anterior Cerebral Artery', 150, 250, 175)],
  ['ACA', standard(aca, '60176003', 'Anterior Cerebral Artery', 45, 175, 75)],
  ['M1', standard(mca, '414722000', 'Middle Cerebral Artery M1 Segment', 255, 160, 40)],
  ['M2', standard(mca, '414723005', 'Middle Cerebral Artery M2 Segment', 110, 225, 250)],
  ['MCA', standard(mca, '17232002', 'Middle Cerebral Artery', 60, 140, 225)],
  ['P1', standard(pca, '415144009', 'Posterior Cerebral Artery P1 Segment', 255, 200, 225)],
  ['P2', standard(pca, '415145005', 'Posterior Cerebral Artery P2 Segment', 245, 110, 200)],
  ['PCA', standard(pca, '70382005', 'Posterior Cerebral Artery', 170, 90, 235)],
  ['BA', standard(vertebrobasilar, '59011009', 'Basilar Artery', 200, 140, 90)],
  ['VA', standard(vertebrobasilar, '85234005', 'Vertebral Artery', 160, 110, 60)],
  ['ECA', standard(externalCarotid, '22286001', 'External Carotid Artery', 200, 190, 130)],
]);

const OWN_NAME_RGB = [250, 235, 150] as const;

export const colourOfName = ({ name }: VesselName): Standard['rgb'] =>
  STANDARD_NAMES.get(name)?.rgb ?? OWN_NAME_RGB;

/** As it is shown: "Left M1". */
export const titleOf = ({ name, side }: VesselName): string =>
  side ? `${side === 'left' ? 'Left' : 'Right'} ${name}` : name;

/** What a user typed, with "left m1" read as a side and a standard name. Null if it is no name. */
export function parseVesselName(text: string): VesselName | null {
  const words = text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  const [, side, rest] = /^(?:(left|right) )?(.*)$/i.exec(words) ?? [];
  const name =
    [...STANDARD_NAMES.keys()].find((known) => known.toUpperCase() === rest.toUpperCase()) ?? rest;
  return vesselNameSchema.safeParse({ name, side: side ? side.toLowerCase() : null }).data ?? null;
}

export interface NamedVessel extends Naming {
  title: string;
  nodes: number[];
  lengthMm: number;
}

/** All the nodes of each name, in anatomical order. The confidence is the mean along them, and no surer than their way. */
export function namedVessels(tree: VesselTree): NamedVessel[] {
  const vessels = new Map<string, NamedVessel>();
  const ways = wayConfidences(tree);
  stepLengthsMm(tree).forEach((stepMm, node) => {
    const { naming } = tree.nodes[node];
    if (!naming) return;
    const title = titleOf(naming);
    const vessel = vessels.get(title) ?? { ...naming, title, nodes: [], lengthMm: 0 };
    vessel.nodes.push(node);
    vessel.lengthMm += stepMm;
    // A name that the user gave rests on no way.
    const confidence = naming.confidence < 1 ? Math.min(naming.confidence, ways[node]) : 1;
    if (stepMm) vessel.confidence += ((confidence - vessel.confidence) * stepMm) / vessel.lengthMm;
    vessels.set(title, vessel);
  });
  const order = [...STANDARD_NAMES.keys()];
  const rank = ({ name }: VesselName): number =>
    order.includes(name) ? order.indexOf(name) : order.length;
  return [...vessels.values()].sort((a, b) => rank(a) - rank(b) || (a.title < b.title ? -1 : 1));
}

/** The name of a whole artery, for the four that the catalogue knows. */
export const arteryOf = (type: number): string | undefined =>
  ['ICA', 'ACA', 'MCA', 'PCA'].find((name) => STANDARD_NAMES.get(name)?.type === type);

/** Where a finding or a segment is, in DICOM's terms. */
export interface Site {
  code: Standard['code'];
  side: VesselName['side'];
}

/** A vessel with a name of the user's own has its artery's code, if it has an artery. */
export function siteOf({ naming, type }: Pick<VesselNode, 'naming' | 'type'>): Site | undefined {
  const standard =
    naming && (STANDARD_NAMES.get(naming.name) ?? STANDARD_NAMES.get(arteryOf(type) ?? ''));
  return standard && { code: standard.code, side: naming.side };
}

export const segmentSchema = namingSchema.extend({
  /** SWC ids. */
  nodes: z.array(z.int()),
  code: z.object({ value: z.string(), scheme: z.string(), meaning: z.string() }).optional(),
});

/** The named vessels as `report.json` lists them. */
export function segmentsOf(
  tree: VesselTree,
  idOf: (node: number) => number = (node) => node + 1,
): z.infer<typeof segmentSchema>[] {
  return namedVessels(tree).map(({ name, side, confidence, nodes }) => ({
    name,
    side,
    confidence: Number(confidence.toFixed(3)),
    code: siteOf(tree.nodes[nodes[0]])?.code,
    nodes: nodes.map(idOf),
  }));
}

/** How a tree differs from the catalogue's. `position` is where an extra branch leaves its parent. */
export const remarkSchema = z.object({
  kind: z.enum(['missing', 'extra', 'unnamed']),
  text: z.string(),
  position: z.tuple([z.number(), z.number(), z.number()]).readonly().optional(),
});
export type Remark = z.infer<typeof remarkSchema>;

/** The named vessel that a node is on, or else the nearest that feeds it. */
export function namedAt(tree: VesselTree, node: number): { title: string; isOwn: boolean } | null {
  const at = wayToRoot(tree, node).find((other) => tree.nodes[other].naming);
  const naming = at === undefined ? undefined : tree.nodes[at].naming;
  return naming ? { title: titleOf(naming), isOwn: at === node } : null;
}
