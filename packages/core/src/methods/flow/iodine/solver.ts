import { MOST_THREADS, type Crew } from '../../../basics';
import { Heap, type Address } from '../../../kernels';
import { correctCurves } from './curve-refit';
import { magnifications } from './magnification';
import { looseness, type Problem } from './problem';
import { countCrossings } from './projection';
import { seedsOf } from './seed';
import { slacksOf } from './slacks';
import { SOLVER, LAYERS_PER_BIN } from '../tuning';

/** The voxels that hold iodine, ordered by row. */
export interface Voxels {
  pixels: readonly [Int32Array, Int32Array];
  /** The attenuation that a voxel would add to a pixel if it lay at the pencil's centre. */
  iodine: Float32Array;
  /** In layers. A voxel lies in one vessel, so it has one arrival. */
  arrival: Float32Array;
}

interface ViewState {
  side: Address;
  fit: Address;
  curves: Float32Array;
  slacks: Float32Array;
  noises: Float32Array;
}

/** The voxels of a problem while they are solved for. The kernels in kernels/iodine do the work. */
export class Solver {
  readonly heap: Heap;
  private readonly field: Address;
  private readonly views: ViewState[];
  /** The variance of an arrival, in layers squared. */
  private readonly freedom: number;

  constructor(
    private readonly problem: Problem,
    crew?: Crew,
  ) {
    const { projections, pencil, layers, noise, agreement } = problem;
    const [a, b] = projections;
    const rows = pencil.rows.count;
    const tables =
      4 * (2 * a.columns * b.columns + (rows + 4 * layers.count) * (a.columns + b.columns));
    const desks =
      MOST_THREADS * 4 * (3 * a.columns * b.columns + (layers.count + 2) * (a.columns + b.columns));
    const heap = (this.heap = new Heap(
      SOLVER.bytes.crossing * countCrossings(projections) +
        SOLVER.bytes.pixel * (a.count + b.count) +
        tables +
        desks +
        SOLVER.bytes.rest,
      crew,
    ));
    this.freedom =
      SOLVER.arrivalGive ** 2 + (SOLVER.givePerScatter * agreement.arrivalScatter) ** 2;
    this.views = magnifications(pencil).map((table, at) => {
      const { columns, rowStarts, columnOf, blind, curves, count, noise: noises } = projections[at];
      const [starts, places] = [rowStarts, columnOf].map((values) => heap.copy(Int32Array, values));
      return {
        side: heap.run.createSide(
          rows,
          columns,
          starts,
          places,
          heap.copy(Uint8Array, blind),
          heap.floatsOf(table),
        ),
        fit: 0,
        curves: heap.floatsOf(curves),
        slacks: heap.floats(count),
        noises: heap.floatsOf(noises),
      };
    });
    const [first, second] = this.views;
    this.field = heap.run.createField(
      first.side,
      second.side,
      rows,
      layers.count,
      noise,
      looseness(problem),
    );
    for (const view of [0, 1]) this.prepareFit(view);
    this.seed();
  }

  /** Brings the voxels nearer to one view. */
  fitView(view: number): void {
    const { side, fit } = this.views[view];
    this.heap.divide('fitView', this.field, side, fit, this.freedom);
  }

  /** Drops the voxels that have faded, and lets the others grow. */
  renew(): void {
    this.heap.divide('renewVoxels', this.field);
  }

  /** The first call after `renew` needs a `force`, the exponent of the favour that later ones repeat. */
  favourVessels(force = 0): void {
    const { problem } = this;
    this.heap.divide(
      'favourVessels',
      this.field,
      force,
      looseness(problem) && 1 / problem.agreement.arrivalScatter,
    );
  }

  /** Call it when the voxels fit the other view. */
  refitCurves(view: number): void {
    const { heap, problem } = this;
    const { side, fit, noises } = this.views[view];
    const projection = problem.projections[view];
    const gram = heap.take(Float64Array, problem.layers.count ** 2);
    const misfits = heap.take(Float64Array, projection.layerCurves.length);
    heap.run.sumMisfits(this.field, side, fit, noises, 0, problem.pencil.rows.count, gram, misfits);
    correctCurves(projection, { gram, misfits });
    this.prepareFit(view);
  }

  /** They are the solver's own, and change with its next step. */
  voxels(): Voxels {
    const { run, buffer } = this.heap;
    const count = run.voxelCount(this.field);
    const [inA, inB, iodine, arrival] = [0, 1, 2, 3].map((which) =>
      run.voxelArray(this.field, which),
    );
    return {
      pixels: [new Int32Array(buffer, inA, count), new Int32Array(buffer, inB, count)],
      iodine: new Float32Array(buffer, iodine, count),
      arrival: new Float32Array(buffer, arrival, count),
    };
  }

  private prepareFit(view: number): void {
    const { heap, problem } = this;
    const [projection, state] = [problem.projections[view], this.views[view]];
    state.slacks.set(
      slacksOf(projection, Math.max(SOLVER.leastModelSlack, problem.agreement.iodineScatter ** 2)),
    );
    const layerCurves = heap.floatsOf(projection.layerCurves);
    state.fit = heap.run.createFit(
      projection.rank,
      problem.layers.count,
      layerCurves,
      this.freedom,
      state.curves,
      state.slacks,
    );
  }

  private seed(): void {
    const { heap, problem, field } = this;
    const [{ bins }] = problem.spectra;
    const [ofA, ofB] = problem.projections.map(({ columns }) => heap.floats(columns * bins));
    const inRow = heap.floats(bins);
    for (let row = 0; row < problem.pencil.rows.count; row++) {
      seedsOf(problem, row).forEach((values, at) => [ofA, ofB, inRow][at].set(values));
      heap.run.seedRow(field, row, ofA, ofB, inRow, bins, LAYERS_PER_BIN);
    }
    heap.run.collectVoxels(field);
  }
}
