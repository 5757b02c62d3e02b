import { clamp } from '../image';
import { percentiles } from '../math';
import { flowColour, UNKNOWN_GREY, type Palette } from '../run';
import { colourOfName, isVein, titleOf, wayConfidences } from '../vessel';
import type { Vessels } from './solids';

export const COLOURINGS = ['arrival', 'radius', 'confidence', 'way', 'kind', 'name'] as const;
export type Colouring = (typeof COLOURINGS)[number];
type Graded = Exclude<Colouring, 'name'>;
export type Rgb = readonly [red: number, green: number, blue: number];
type Range = readonly [low: number, high: number];

export interface ColourScale {
  colouring: Colouring;
  /** Three bytes a node, and a region. Grey where there is no value. */
  nodes: Uint8Array;
  regions: Uint8Array;
  /** The values at the legend's ends, in s, mm or 0 to 1. Null for `kind`, and where none is known. */
  range: Range | null;
  /** Evenly spaced from the low end to the high. For `kind`: artery, vein, region. */
  stops: readonly Rgb[];
}

export const arrivalStops = (palette?: Palette): Rgb[] =>
  [0, 0.2, 0.4, 0.6, 0.8, 1].map((share) => flowColour(share, palette));
export const ARRIVAL_STOPS: readonly Rgb[] = arrivalStops();

const CONFIDENCE_STOPS: readonly Rgb[] = [
  [230, 90, 20],
  [240, 150, 50],
  [245, 205, 130],
  [235, 235, 235],
  [70, 160, 255],
];

/** Only arrival is a rainbow, so that no other colouring can be read as a time. */
const STOPS: Record<Exclude<Graded, 'arrival'>, readonly Rgb[]> = {
  radius: [
    [120, 70, 200],
    [225, 90, 140],
    [255, 170, 80],
    [255, 245, 190],
  ],
  confidence: CONFIDENCE_STOPS,
  way: CONFIDENCE_STOPS,
  kind: [
    [235, 60, 55],
    [70, 120, 255],
    [250, 200, 70],
  ],
};

/** As in the 2D maps, a few late twigs do not stretch the scale. */
const RANGE_PERCENTILES = { arrival: [0.01, 0.98], radius: [0, 0.99] };
const LEAST_SPAN = 1e-3;

/** `fixedRange` puts two models on one scale; `kind` ignores it. */
export function colourScale(
  vessels: Vessels,
  colouring: Colouring,
  fixedRange?: Range,
  palette?: Palette,
): ColourScale {
  if (colouring === 'name') return nameScale(vessels, new Map());
  const [ofNodes, ofRegions] = valuesOf(vessels, colouring);
  const stops = colouring === 'arrival' ? arrivalStops(palette) : STOPS[colouring];
  const range = colouring === 'kind' ? null : (fixedRange ?? rangeOf(ofNodes, colouring));
  const [low, high] = range ?? [0, 1];
  const paint = (values: number[]): Uint8Array =>
    Uint8Array.from(
      values.flatMap((value) => colourAt(stops, (value - low) / (high - low || LEAST_SPAN))),
    );
  return { colouring, nodes: paint(ofNodes), regions: paint(ofRegions), range, stops };
}

/** Each named vessel in its usual colour, or the one chosen for its title. */
export function nameScale(
  { tree, regions }: Vessels,
  chosen: ReadonlyMap<string, Rgb>,
): ColourScale {
  const colours = tree.nodes.flatMap(({ naming }) =>
    naming ? (chosen.get(titleOf(naming)) ?? colourOfName(naming)) : UNKNOWN_GREY,
  );
  return {
    colouring: 'name',
    nodes: Uint8Array.from(colours),
    regions: Uint8Array.from(regions.flatMap(() => UNKNOWN_GREY)),
    range: null,
    stops: [UNKNOWN_GREY],
  };
}

/** The colour at `share` (0 to 1) of a legend; grey for NaN. */
export function colourAt(stops: readonly Rgb[], share: number): Rgb {
  if (Number.isNaN(share)) return UNKNOWN_GREY;
  const place = clamp(share, 0, 1) * (stops.length - 1);
  const [from, to] = [stops[Math.floor(place)], stops[Math.ceil(place)]];
  const mix = (channel: number): number =>
    Math.round(from[channel] + (place % 1) * (to[channel] - from[channel]));
  return [mix(0), mix(1), mix(2)];
}

/** Three bytes for each entry of a mesh's `nodes`. */
export function vertexColours(
  owners: Int32Array,
  scale: Pick<ColourScale, 'nodes' | 'regions'>,
): Uint8Array<ArrayBuffer> {
  const colours = new Uint8Array(3 * owners.length);
  owners.forEach((owner, vertex) => {
    const table = owner < 0 ? scale.regions : scale.nodes;
    const first = 3 * (owner < 0 ? -1 - owner : owner);
    for (let channel = 0; channel < 3; channel++) {
      colours[3 * vertex + channel] = table[first + channel];
    }
  });
  return colours;
}

function valuesOf({ tree: { nodes }, regions }: Vessels, colouring: Graded): number[][] {
  switch (colouring) {
    case 'arrival':
      return [nodes, regions].map((items) => items.map(({ arrivalS }) => arrivalS ?? NaN));
    case 'radius':
      return [nodes.map(({ radiusMm }) => radiusMm), regions.map(() => NaN)];
    case 'confidence':
      return [nodes.map(({ confidence }) => confidence), regions.map(() => NaN)];
    case 'way':
      return [wayConfidences({ nodes }), regions.map(() => NaN)];
    case 'kind':
      return [nodes.map((node) => (isVein(node) ? 0.5 : 0)), regions.map(() => 1)];
  }
}

function rangeOf(values: number[], colouring: Exclude<Graded, 'kind'>): Range | null {
  if (colouring === 'confidence' || colouring === 'way') return [0, 1];
  const [low, high] = percentiles(values, RANGE_PERCENTILES[colouring]);
  return Number.isNaN(low) ? null : [low, Math.max(high, low + LEAST_SPAN)];
}
