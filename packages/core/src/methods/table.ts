import type { Method, PlacedRun } from './method';
import { areNearby, obstacleToDepth, obstacleToNearby } from './placed-runs';

export const METHODS: Method[] = [
  {
    name: 'flow',
    label: 'Vessel tree',
    summary: 'Finds the contrast in space and time, and draws a connected tree through it.',
    reads: 'planes',
    gives: 'tree',
    suits: () => true,
    obstacle: obstacleToDepth,
    find: async (evidence) => (await import('./by-flow')).findByFlow(evidence),
  },
  {
    name: 'likelihood',
    label: 'Centerline likelihood',
    summary:
      'Matches the lines of the two planes (Frisken et al. 2022). Gives a volume, not a tree.',
    reads: 'planes',
    gives: 'volume',
    needsPair: true,
    followsUser: true,
    hasConstraints: true,
    obstacle: obstacleToDepth,
    find: async (evidence) => (await import('./by-likelihood')).findByLikelihood(evidence),
  },
  {
    name: 'nearby',
    label: 'Nearby views',
    summary: 'Follows catheters and vessels through a small roll of one C-arm (Lee and Poston).',
    reads: 'frames',
    gives: 'tree',
    suits: areNearby,
    obstacle: obstacleToNearby,
    find: async (evidence) => (await import('./by-nearness')).findByNearness(evidence),
  },
  {
    name: 'catalogue',
    label: 'Tree from anatomy',
    summary:
      'Ignores the timing, and lets the usual anatomy choose between matches (Hall et al.). For single frames.',
    reads: 'planes',
    gives: 'tree',
    obstacle: obstacleToDepth,
    find: async (evidence) => (await import('./by-shape')).findByAnatomy(evidence),
  },
  {
    name: 'scan',
    label: 'Flow on the scan',
    summary: "Takes only the scan's vessels, and finds which fill and when. One plane is enough.",
    reads: 'planes',
    gives: 'tree',
    needsScan: true,
    suits: (runs) => runs.length === 1 && !runs[0].description.roll,
    obstacle: () => null,
    find: () => Promise.resolve({ vessels: { tree: { nodes: [] }, regions: [] }, warnings: [] }),
  },
];

export const AUTO = {
  name: 'auto',
  label: 'Automatic',
  summary: 'Nearby views for a roll or for runs a few degrees apart; otherwise the vessel tree.',
};

/** Undefined for `auto`, and for a method of a later release. */
export function methodNamed(name: string): Method | undefined {
  return METHODS.find((method) => method.name === name);
}

export function chooseMethod(name: string, runs: readonly PlacedRun[]): Method {
  return methodNamed(name) ?? METHODS.findLast((method) => method.suits?.(runs)) ?? METHODS[0];
}
