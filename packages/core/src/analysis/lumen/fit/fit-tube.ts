import { clamp } from '../../../image';
import { BRANCH, ELLIPSE, LOG_DENSITY } from './ellipse';
import { penalisedStep, type Step, type Term } from './penalised';
import { sectionPriors, viewPriors, type Prior } from './priors';
import { NUDGE, VIEW } from './profile';
import { sightsOf, type Picture } from './sight';
import { covarianceAt, crossValidate, splineAt, weightForSpan } from './spline';
import type { SectionPlane } from './stations';
import { Witness } from './witness';

export interface Tube {
  stations: readonly SectionPlane[];
  /** Each section's parameters, laid out as ellipse.ts says, and each view's, as profile.ts says. */
  sections: number[][];
  views: number[][];
  /** For each section. */
  witnesses: Witness[][];
  /** The standard deviation of any figure of one section's parameters. */
  sdOf(section: number, figure: (parameters: readonly number[]) => number): number;
}

export interface TubeOptions {
  /** How far one profile's density may stray from its neighbours', as a share. */
  densitySd?: number;
  /** Views that an earlier fit has measured, whose density, blur and shift then stay. */
  knownViews?: readonly (readonly number[])[];
  /** The guesses have a form of their own, and only the departures from it are smoothed. */
  keepsForm?: boolean;
}

const DENSITY_SD = 0.06;
/** Steps with each section nearly on its own, and then with cross-validated weights. Fewer leave a throat too wide. */
const STEPS = { rough: 3, smooth: 6, moreAtForks: 6 };
/** The spans of smoothing, in sections: at first, and the least that cross-validation may choose. */
const SPANS = { rough: 1.5, least: 0.5, leastOfShape: 1.5 };
/** Contrast mixes, so its density changes far more slowly than a lesion's width. */
const DENSITY_SPAN = 20;
const KNOWN_SD = 0.001;

/** Elliptical sections along the stations, by penalised likelihood over all views and parameters. */
export function fitTube(
  stations: readonly SectionPlane[],
  pictures: readonly Picture[],
  { densitySd = DENSITY_SD, knownViews, keepsForm = false }: TubeOptions = {},
): Tube {
  const sights = sightsOf(stations, pictures);
  const witnesses = sights.map((sight) => new Witness(sight, densitySd));
  const isForked = stations.some(({ branch }) => branch);
  const priors = stations.map((station) => sectionPriors(station, pictures.length, isForked));
  if (knownViews) for (const own of priors) own[LOG_DENSITY].sd = KNOWN_SD;
  const shared = pictures.flatMap((picture, view) =>
    viewPriors(
      picture,
      sights.filter((sight) => sight.view === view),
      stations,
    ).map((prior, at) =>
      knownViews ? { ...prior, mean: knownViews[view][at], sd: KNOWN_SD } : prior,
    ),
  );
  const state = new TubeState(priors, shared, keepsForm);
  const steps = STEPS.rough + STEPS.smooth + (isForked ? STEPS.moreAtForks : 0);
  const firstSmooth = steps - STEPS.smooth;
  let weights: number[] = [];
  let step: Step;
  let done = 0;
  do {
    const { sections, views } = state;
    const terms = [
      ...witnesses.map((each) =>
        each.testify(sections[each.sight.section], views[each.sight.view]),
      ),
      ...state.priorTerms(),
    ];
    if (done < firstSmooth) weights = chooseWeights(state, terms, false);
    else if ((done - firstSmooth) % 2 === 0) weights = chooseWeights(state, terms, true);
    const { coefficients } = state;
    step = penalisedStep({ terms, coefficients, weights, shared: state.sharedPriors() });
    state.move(step);
    for (const each of witnesses) {
      each.follow(state.sections[each.sight.section], state.views[each.sight.view]);
    }
  } while (++done < steps);

  const { sections, views, count } = state;
  const inverse = step.matrix.inverse();
  const bySection = stations.map((): Witness[] => []);
  for (const each of witnesses) bySection[each.sight.section].push(each);
  const sdOf: Tube['sdOf'] = (section, figure) => {
    const [own, first] = [sections[section], section * count];
    const value = figure(own);
    const slopes = own.map((each, at) => (figure(own.with(at, each + NUDGE)) - value) / NUDGE);
    let variance = 0;
    slopes.forEach((a, i) => {
      slopes.forEach((b, j) => {
        if (a && b) variance += a * b * covarianceAt(inverse, first + i, first + j, count);
      });
    });
    return Math.sqrt(Math.max(0, variance));
  };
  return { stations, sections, views, witnesses: bySection, sdOf };
}

/** The splines and the shared parameters. From `firstRelative` on, splines are departures from the guess. */
class TubeState {
  readonly count: number;
  readonly coefficients: Float64Array;
  sections: number[][] = [];
  views: number[][] = [];
  private readonly shared: number[];
  private readonly firstRelative: number;

  constructor(
    private readonly priors: readonly Prior[][],
    private readonly ofShared: readonly Prior[],
    keepsForm: boolean,
  ) {
    this.firstRelative = keepsForm ? 0 : BRANCH;
    this.count = priors[0].length;
    this.coefficients = new Float64Array((priors.length + 2) * this.count).map((_, at) =>
      at % this.count < this.firstRelative ? this.priorOf(at).mean : 0,
    );
    this.shared = ofShared.map(({ mean }) => mean);
    this.evaluate();
  }

  priorTerms(): Term[] {
    const { count } = this;
    return this.priors.map((priors, section) => {
      const [precision, pull] = [new Float64Array(count * count), new Float64Array(count)];
      priors.forEach(({ mean, sd }, at) => {
        precision[at * count + at] = 1 / sd ** 2;
        pull[at] = (mean - this.sections[section][at]) / sd ** 2;
      });
      return { section, firstShared: 0, sharedCount: 0, precision, pull };
    });
  }

  sharedPriors(): { precision: number; pull: number }[] {
    return this.ofShared.map(({ mean, sd }, at) => ({
      precision: 1 / sd ** 2,
      pull: (mean - this.shared[at]) / sd ** 2,
    }));
  }

  move({ coefficients, shared }: Step): void {
    const moved = (value: number, change: number, prior: Prior, base = 0): number =>
      clamp(
        value + base + clamp(change, -prior.stride, prior.stride),
        prior.lowest,
        prior.highest,
      ) - base;
    coefficients.forEach((change, at) => {
      const prior = this.priorOf(at);
      const base = at % this.count < this.firstRelative ? 0 : prior.mean;
      this.coefficients[at] = moved(this.coefficients[at], change, prior, base);
    });
    shared.forEach((change, at) => {
      this.shared[at] = moved(this.shared[at], change, this.ofShared[at]);
    });
    this.evaluate();
  }

  private priorOf(coefficient: number): Prior {
    const section = clamp(Math.floor(coefficient / this.count) - 1, 0, this.priors.length - 1);
    return this.priors[section][coefficient % this.count];
  }

  private evaluate(): void {
    this.sections = this.priors.map((priors, section) =>
      priors.map(({ mean, lowest }, at) => {
        const value = splineAt(this.coefficients, section * this.count + at, this.count);
        return at < this.firstRelative ? value : Math.max(lowest, mean + value);
      }),
    );
    this.views = Array.from({ length: this.shared.length / VIEW.count }, (_, view) =>
      this.shared.slice(view * VIEW.count, (view + 1) * VIEW.count),
    );
  }
}

/** Each spline's roughness weight, from its sections' own estimates given the other splines. */
function chooseWeights(state: TubeState, terms: readonly Term[], validates: boolean): number[] {
  const { count, coefficients, sections } = state;
  return Array.from({ length: count }, (_, spline) => {
    const [precisions, pulls] = [sections.map(() => 0), sections.map(() => 0)];
    for (const { section, precision, pull } of terms) {
      precisions[section] += precision[spline * pull.length + spline];
      pulls[section] += pull[spline];
    }
    if (spline === LOG_DENSITY) return weightForSpan(precisions, DENSITY_SPAN);
    const isShape = spline % BRANCH >= ELLIPSE.stretch;
    if (!validates) return weightForSpan(precisions, (isShape ? 2 : 1) * SPANS.rough);
    const values = pulls.map(
      (pull, at) => splineAt(coefficients, at * count + spline, count) + pull / precisions[at],
    );
    return crossValidate(values, precisions, isShape ? SPANS.leastOfShape : SPANS.least);
  });
}
