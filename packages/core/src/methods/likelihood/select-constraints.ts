import type { LikelihoodSettings } from './settings';
import { bothNames, type AnnotatedView, type Pair } from './annotated-view';
import { createConstraint, type Constraint, type ConstraintName } from './constraints';
import type { EpipolarFrame } from '../../geometry';
import type { Side } from './side';

interface Request {
  wanted: LikelihoodSettings['constraints'];
  simultaneous: boolean;
}

/** The strongest first, so that it is the one named when nothing matches. */
const NAMES: readonly ConstraintName[] = ['arrival', 'radius', 'speed'];

/** The constraints that are switched on and whose quantity is known, and a warning for the rest. */
export function selectConstraints(
  views: Pair<AnnotatedView>,
  sides: Pair<Side>,
  frame: EpipolarFrame,
  { wanted, simultaneous }: Request,
): { constraints: Constraint[]; warnings: string[] } {
  const lacking = (column: (side: Side) => Float64Array, what: string): string | null => {
    const without = views.filter((_, n) => column(sides[n]).every(Number.isNaN));
    if (!without.length) return null;
    return `${without.length > 1 ? `${bothNames(views)} have` : `${without[0].name} has`} no ${what}`;
  };
  const untimed =
    lacking(({ own }) => own.arrivalS, 'arrival times') ??
    (simultaneous ? null : `${bothNames(views)} were not taken together`);
  const obstacles: Record<ConstraintName, string | null> = {
    arrival: untimed,
    radius: null,
    speed: untimed ?? lacking(({ ownSpeeds }) => ownSpeeds.rate, 'measurable bolus speed'),
  };

  const names = NAMES.filter((name) => wanted[name]);
  const dropped = names.filter((name) => obstacles[name]);
  const left = `the ${dropped.join(' and ')} ${dropped.length > 1 ? 'constraints were' : 'constraint was'}`;
  return {
    constraints: names
      .filter((name) => !obstacles[name])
      .map((name) => createConstraint(name, sides, frame)),
    warnings: dropped.length
      ? [`${obstacles[dropped[0]]}, so ${left} left out and more false vessels may remain.`]
      : [],
  };
}
