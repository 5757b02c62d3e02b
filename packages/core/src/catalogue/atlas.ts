import { add, normalise, scale, subtract, type Vec3 } from '../geometry';
import { sumOf } from '../math';
import { stepLengthsMm, type VesselTree } from '../vessel';
import { SIZES, TERRITORIES, type Catalogue } from './catalogue';

/** Where each territory's vessels lie, and which way they run, summed in cells of this side. */
const CELL_MM = 5;
const [COLUMNS, ROWS, LAYERS] = [25, 47, 45];
const CORNER_MM: Vec3 = [-25, -115, -125];
const CELLS = COLUMNS * ROWS * LAYERS;

/** After a cell's index: its length in mm, then that times x, y, z, xx, yy, xy, xz, yz of the flow. */
const FIGURES = SIZES.cell - 1;
/** One tree says little of where the next one runs, so the blur narrows as more are learnt. */
const BLUR = { ofOneTreeMm: 9, power: -0.2 };
/** This share of each vessel is spread so many times as far, for anatomy not yet seen. */
const TAIL = { share: 0.12, wider: 2.2 };

/** The catalogue's cells with a tree's vessels added. The tree lies in the catalogue's frame. */
export function cellsWith(cells: Catalogue['cells'], tree: VesselTree): Catalogue['cells'] {
  const tables = cells.map((list) => new Map(list.map(([at, ...sums]) => [at, sums])));
  stepLengthsMm(tree).forEach((stepMm, node) => {
    const { position, parent, type } = tree.nodes[node];
    const table = tables.at(TERRITORIES.findIndex((territory) => territory === type));
    const [i, j, k] = subtract(position, CORNER_MM).map((mm) => Math.round(mm / CELL_MM));
    if (!stepMm || !table || !isInside(i, j, k)) return;
    const [x, y, z] = normalise(subtract(position, tree.nodes[parent].position));
    const at = (k * ROWS + j) * COLUMNS + i;
    const sums = table.get(at);
    const figures = [1, x, y, z, x * x, y * y, x * y, x * z, y * z];
    table.set(
      at,
      figures.map((figure, n) => stepMm * figure + (sums?.[n] ?? 0)),
    );
  });
  return tables.map((table) =>
    [...table]
      .map(([at, sums]) => [at, ...sums.map((sum) => Math.round(sum) || 0)])
      .filter(([, lengthMm]) => lengthMm > 0)
      .sort((a, b) => a[0] - b[0]),
  );
}

const isInside = (i: number, j: number, k: number): boolean =>
  i >= 0 && j >= 0 && k >= 0 && i < COLUMNS && j < ROWS && k < LAYERS;

export function centreOfCell(at: number): Vec3 {
  const steps: Vec3 = [
    at % COLUMNS,
    Math.floor(at / COLUMNS) % ROWS,
    Math.floor(at / COLUMNS / ROWS),
  ];
  return add(CORNER_MM, scale(steps, CELL_MM));
}

/** The first so many of a territory's figures, as smooth densities: per mm3 and per tree. */
export class Field {
  private readonly values: Float32Array;
  /** What `read` found. */
  readonly found: Float64Array;

  constructor(
    cells: readonly (readonly number[])[],
    treeCount: number,
    private readonly figures = FIGURES,
  ) {
    this.values = new Float32Array(CELLS * figures);
    this.found = new Float64Array(figures);
    const blur = (BLUR.ofOneTreeMm * treeCount ** BLUR.power) / CELL_MM;
    const perTree = 1 / (treeCount * CELL_MM ** 3);
    this.spread(cells, blur, (1 - TAIL.share) * perTree, figures);
    // The tail says where vessels may lie, and nothing of their direction.
    this.spread(cells, TAIL.wider * blur, TAIL.share * perTree, 1);
  }

  /** Interpolates into `found`. False, and `found` stale, where there is nothing. */
  read(x: number, y: number, z: number): boolean {
    const { values, figures, found } = this;
    const u = (x - CORNER_MM[0]) / CELL_MM;
    const v = (y - CORNER_MM[1]) / CELL_MM;
    const w = (z - CORNER_MM[2]) / CELL_MM;
    if (!(u >= 0 && v >= 0 && w >= 0 && u < COLUMNS - 1 && v < ROWS - 1 && w < LAYERS - 1))
      return false;
    const first = (((w | 0) * ROWS + (v | 0)) * COLUMNS + (u | 0)) * figures;
    if (!values[first]) return false;
    const du = u - (u | 0);
    const dv = v - (v | 0);
    const dw = w - (w | 0);
    const row = COLUMNS * figures;
    const layer = ROWS * row;
    for (let n = 0; n < figures; n++) {
      const a = first + n;
      const b = a + figures;
      const v00 = values[a] + du * (values[b] - values[a]);
      const v10 = values[a + row] + du * (values[b + row] - values[a + row]);
      const v01 = values[a + layer] + du * (values[b + layer] - values[a + layer]);
      const v11 =
        values[a + row + layer] + du * (values[b + row + layer] - values[a + row + layer]);
      found[n] = (1 - dw) * (v00 + dv * (v10 - v00)) + dw * (v01 + dv * (v11 - v01));
    }
    return true;
  }

  private spread(
    cells: readonly (readonly number[])[],
    blur: number,
    weight: number,
    figures: number,
  ): void {
    const reach = Math.ceil(2.2 * blur);
    const bell = Array.from({ length: 2 * reach + 1 }, (_, at) =>
      Math.exp(-0.5 * ((at - reach) / blur) ** 2),
    );
    const share = weight / sumOf(bell) ** 3;
    const { values, figures: stride } = this;
    for (const cell of cells) {
      const [ci, cj, ck] = scale(subtract(centreOfCell(cell[0]), CORNER_MM), 1 / CELL_MM);
      for (let k = Math.max(0, ck - reach); k <= ck + reach && k < LAYERS; k++) {
        for (let j = Math.max(0, cj - reach); j <= cj + reach && j < ROWS; j++) {
          const ofRow = share * bell[k - ck + reach] * bell[j - cj + reach];
          for (let i = Math.max(0, ci - reach); i <= ci + reach && i < COLUMNS; i++) {
            const first = ((k * ROWS + j) * COLUMNS + i) * stride;
            const part = ofRow * bell[i - ci + reach];
            for (let n = 0; n < figures; n++) values[first + n] += part * cell[n + 1];
          }
        }
      }
    }
  }
}

/**
 * How many times likelier than any other a direction is, where the mean flow is (x, y, z). Henyey
 * and Greenstein's law, whose long tail allows for the loops that arteries make.
 */
export function flowLikelihood(x: number, y: number, z: number, flow: Vec3): number {
  // Sums that were rounded may give a mean of length 1.
  const square = Math.min(x * x + y * y + z * z, 0.9);
  const apart = Math.max(1 + square - 2 * (x * flow[0] + y * flow[1] + z * flow[2]), 0.01);
  return (1 - square) / (apart * Math.sqrt(apart));
}
