import { createCase, type Case } from '../../../case';
import { asRun } from '../../../case/testing/phantom-runs';
import { createView, project, standardOrientation, type Vec3 } from '../../../geometry';
import { Random, type SimulatedRun } from '../../../phantom';
import type { Sac } from '../../../phantom/lesion-artery';
import { simulateRun } from '../../../phantom/simulate-run';
import { Pipeline } from '../../../pipeline';
import { DEFAULT_RECONSTRUCTION } from '../../../methods';
import type { VesselModel, VesselTree } from '../../../vessel';
import { toMeasuredFinding } from '../measured-finding';
import type { MeasuredFinding } from '../report-lists';
import type { Measurement, StenosisRequest } from '../requests';

export const TOOLS = ['segment', 'plane'] as const;
type Tool = (typeof TOOLS)[number];
/** A pixel's column and row, or a place whose image is clicked. */
type Place = readonly [number, number] | Vec3;

/** A pair of runs, measured as the viewer does it. */
export class Clicks {
  readonly pipeline = new Pipeline();
  input: Case;
  model: VesselModel | null = null;

  constructor(private readonly simulated: readonly SimulatedRun[]) {
    const runs = simulated.map((run, plane) => asRun('ab'[plane], run));
    runs.forEach((run) => this.pipeline.addRun(run));
    const descriptions = runs.map(({ description }) => description);
    this.input = createCase('1.2', descriptions, runs.length > 1);
  }

  async reconstruct(): Promise<this> {
    const done = await this.pipeline.reconstruct(this.input, DEFAULT_RECONSTRUCTION);
    [this.input, this.model] = [done.case, done.model ?? null];
    return this;
  }

  /** In place of a reconstruction. */
  withTree(tree: VesselTree): this {
    const planes = this.simulated.map((run, plane) => ({
      runId: 'ab'[plane],
      view: createView(run.geometry, run),
      startS: run.startS,
    }));
    const model = { tree, regions: [], planes };
    const report = {
      version: 1 as const,
      method: 'flow',
      warnings: [],
      calibration: {},
      timingsMs: {},
      views: [],
    };
    this.model = model;
    this.input = { ...this.input, result: { settings: DEFAULT_RECONSTRUCTION, report, model } };
    return this;
  }

  request(
    tool: Tool,
    plane: number,
    places: readonly Place[],
    rule: StenosisRequest['rule'] = 'diameter',
  ): Measurement {
    const [runId, run] = ['ab'[plane], this.simulated[plane]];
    const [from, to] = places.map((place) => ({
      runId,
      pixel:
        place.length === 2
          ? { x: place[0], y: place[1] }
          : project(createView(run.geometry, run), place),
    }));
    if (tool === 'segment') return { id: 1, kind: tool, rule, from, to };
    const points = this.pipeline.lumen.line(this.input, runId, from.pixel, to.pixel);
    return { id: 1, kind: tool, rule, runId, points };
  }

  finding(request: Measurement): MeasuredFinding {
    return toMeasuredFinding(request, this.pipeline.lumen.measure(this.input, this.model, request));
  }

  measure(...asked: Parameters<Clicks['request']>): MeasuredFinding {
    return this.finding(this.request(...asked));
  }
}

/** A straight artery of 64 mm that leans a little, with the blood running up or down it. */
export function artery(diameterAt: (z: number) => number, way: 1 | -1 = 1): VesselTree {
  const nodes = Array.from({ length: 129 }, (_, at) => {
    const z = way * (at / 2 - 32);
    const radiusMm = diameterAt(z) / 2;
    return {
      position: onArtery(z),
      radiusMm,
      parent: at - 1,
      type: 1,
      arrivalS: 1 + at / 300,
      confidence: 1,
    };
  });
  return { nodes };
}

export const onArtery = (z: number): Vec3 => [z / 8, z / 10, z];

/** The share of a diameter that one period of a cosine leaves. */
export const narrowed = (offsetMm: number, share: number, lengthMm: number): number =>
  1 - share * Math.cos(Math.PI * Math.min(0.5, Math.abs(offsetMm) / lengthMm)) ** 2;

/** A frontal and a lateral run of the field and timing of the `lesions` phantom, with no head. */
export function film(
  tree: VesselTree,
  { sac, size = 256 }: { sac?: Sac; size?: number } = {},
): SimulatedRun[] {
  const random = new Random(1);
  return [0, 90].map((primaryAngleDeg) => {
    const angles = { primaryAngleDeg, secondaryAngleDeg: 0 };
    const geometry = {
      ...angles,
      sourceToDetectorMm: 1150,
      sourceToIsocentreMm: 760,
      pixelSpacingMm: [112 / size, 112 / size] as [number, number],
      orientation: standardOrientation(angles),
    };
    const timesS = Array.from({ length: 12 }, (_, frame) => 0.35 * frame);
    const plan = { rows: size, columns: size, timesS, startS: 0, maskFrames: [0, 1], geometry };
    return simulateRun({ tree, sac, head: [], maskOffsetMm: [0, 0, 0] }, plan, random);
  });
}
