import { SURE, VESSEL_TYPE, type VesselTree } from '../../tree';

/** Less than this is left unsaid. */
const NOTABLE_SHARE = 0.05;

const percent = (share: number): string => `${Math.round(100 * share)} %`;

/** What the reader should know of a tree whose nodes are evenly spaced. */
export function treeWarnings({ nodes }: VesselTree): string[] {
  const fed: boolean[] = [];
  nodes.forEach(({ parent }, at) => fed.push(at === 0 || fed[parent]));
  const isArtery = nodes.map(({ type }) => type !== VESSEL_TYPE.vein);
  const count = (flags: readonly boolean[]): number => flags.filter(Boolean).length;
  const apart = count(isArtery.map((artery, at) => artery && !fed[at])) / count(isArtery);
  const doubtful = count(nodes.map(({ confidence }) => confidence < SURE)) / nodes.length;
  const warnings = [];
  if (apart > NOTABLE_SHARE)
    warnings.push(`${percent(apart)} of the arteries' length could not be joined to the inlet`);
  if (doubtful > 0.5) warnings.push(`${percent(doubtful)} of the tree's length is uncertain`);
  return warnings;
}
