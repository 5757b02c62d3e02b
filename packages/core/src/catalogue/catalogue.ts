import { z } from 'zod';
import { parseJson, refuseNewer, validate } from '../basics';
import { VESSEL_TYPE } from '../vessel';
import type { Tally } from './tally';

const CATALOGUE_VERSION = 1;

/**
 * The catalogue is of a left hemisphere, in LPS mm with the midline at x = 0. A right one is learnt
 * as its mirror image.
 */
export const TERRITORIES = [VESSEL_TYPE.ica, VESSEL_TYPE.aca, VESSEL_TYPE.mca, VESSEL_TYPE.pca];

/** A node of the proto-graph. */
export interface Furcation {
  kind: 'root' | 'fork' | 'tip';
  /** That of the vessel that leads to it, or from a root. */
  type: number;
  /** See `FurcationFigures`. */
  tally: Tally;
}

/** An arc of the proto-graph: a generalised vessel fragment. */
export interface Fragment {
  from: number;
  to: number;
  /** See `FRAGMENT_FIGURES`. */
  tally: Tally;
}

export interface Catalogue {
  credits: string[];
  furcations: Furcation[];
  fragments: Fragment[];
  /** The discrimination matrix: for each learnt tree, the fragments whose column holds a 1. */
  rows: number[][];
  /** For each territory, its cells: an index, then the sums that `atlas.ts` describes. */
  cells: number[][][];
}

export const EMPTY_CATALOGUE: Catalogue = {
  credits: [],
  furcations: [],
  fragments: [],
  rows: [],
  cells: TERRITORIES.map(() => []),
};

/** How many numbers each part holds. */
export const SIZES = { end: 4, fork: 10, fragment: 28, cell: 10 };

const KINDS = ['root', 'fork', 'tip'] as const;
const index = z.int().min(0);
const tallyItems = [z.int().positive(), z.array(z.int()), z.array(index)] as const;

const isWhole = (size: number, count: number, sums: number[], squares: number[]): boolean =>
  sums.length === size && squares.length === (count > 1 ? size : 0);

/** Tuples, since keys would be a third of the file. */
const fileSchema = z
  .object({
    catalogue: z.literal('vessel3d'),
    version: z.literal(CATALOGUE_VERSION),
    credits: z.array(z.string()),
    furcations: z.array(
      z
        .tuple([z.int().min(0).max(2), z.literal(TERRITORIES), ...tallyItems])
        .refine(
          ([kind, , ...tally]) =>
            isWhole(KINDS[kind] === 'fork' ? SIZES.fork : SIZES.end, ...tally),
          'has the wrong number of figures',
        ),
    ),
    fragments: z.array(
      z
        .tuple([index, index, ...tallyItems])
        .refine(
          ([, , ...tally]) => isWhole(SIZES.fragment, ...tally),
          'has the wrong number of figures',
        ),
    ),
    rows: z.array(z.array(index)).min(1),
    cells: z
      .array(
        z.array(
          z
            .array(z.int())
            .length(SIZES.cell)
            .refine(([at, mm]) => at >= 0 && mm > 0),
        ),
      )
      .length(TERRITORIES.length),
  })
  .refine(
    ({ furcations, fragments, rows }) =>
      fragments.every(([from, to]) => Math.max(from, to) < furcations.length) &&
      rows.every((row) => row.every((fragment) => fragment < fragments.length)),
    'it refers to a part that it does not hold',
  );

export const parseCatalogue = (text: string, name: string): Catalogue =>
  readCatalogue(parseJson(text, name), name);

function readCatalogue(data: unknown, name: string): Catalogue {
  refuseNewer(data, CATALOGUE_VERSION, name);
  const file = validate(fileSchema, data, name, 'a vessel catalogue');
  return {
    credits: file.credits,
    furcations: file.furcations.map(([kind, type, count, sums, squares]) => ({
      kind: KINDS[kind],
      type,
      tally: { count, sums, squares },
    })),
    fragments: file.fragments.map(([from, to, count, sums, squares]) => ({
      from,
      to,
      tally: { count, sums, squares },
    })),
    rows: file.rows,
    cells: file.cells,
  };
}

export function formatCatalogue({
  credits,
  furcations,
  fragments,
  rows,
  cells,
}: Catalogue): string {
  const items = ({ count, sums, squares }: Tally): unknown[] => [count, sums, squares];
  return `${JSON.stringify({
    catalogue: 'vessel3d',
    version: CATALOGUE_VERSION,
    credits,
    furcations: furcations.map(({ kind, type, tally }) => [
      KINDS.indexOf(kind),
      type,
      ...items(tally),
    ]),
    fragments: fragments.map(({ from, to, tally }) => [from, to, ...items(tally)]),
    rows,
    cells,
  })}\n`;
}

/** The catalogue that ships with the product. It is a file of its own, fetched at first use. */
export function defaultCatalogue(): Promise<Catalogue> {
  return (loaded ??= import('./default-catalogue.json').then(
    ({ default: data }) => readCatalogue(data, 'The default catalogue'),
    (error: unknown) => {
      loaded = undefined;
      throw error;
    },
  ));
}

let loaded: Promise<Catalogue> | undefined;
