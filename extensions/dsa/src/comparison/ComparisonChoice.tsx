import { anglesOf, type BeforeAndAfter } from '@vessel3d/core/analysis/comparison';
import { matchingViews, proposeComparison, type Injection } from '@vessel3d/core/case';
import { standardAxes } from '@vessel3d/core/geometry';
import type { OpenCase, StudyRun } from '@vessel3d/host/session';
import { anglesLabel, injectionLabel } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { Note, Segments, SelectField, SwitchField, useOpenCase, useWork } from '@vessel3d/host/ui';
import type { ReactElement, ReactNode } from 'react';
import { canCompareShown, compare, comparedRuns, injectionsOf, stopComparing } from './actions';
import { ComparisonNotes } from './ComparisonNotes';

const text = strings.comparison;

function useComparedRuns(): BeforeAndAfter<StudyRun> | null {
  useWork();
  return comparedRuns(useOpenCase());
}

function injectionWith(open: OpenCase, run: StudyRun): Injection<StudyRun> {
  return injectionsOf(open.session).find((planes) => planes.includes(run)) ?? [run];
}

/** Chooses between one injection, for which the children are the controls, and two compared. */
export function ComparisonChoice({ children }: { children: ReactNode }): ReactNode {
  const open = useOpenCase();
  const runs = useComparedRuns();
  const proposed = proposeComparison(injectionsOf(open.session), open.runs);
  const isRuledOut = proposed?.every((run) => open.runs.includes(run)) && !canCompareShown(open);
  if (!runs && (!proposed || isRuledOut)) return children;
  return (
    <>
      <Segments
        label={text.show}
        value={runs ? 'two' : 'one'}
        choices={[
          { value: 'one', label: text.oneInjection },
          { value: 'two', label: text.title },
        ]}
        onChange={(count) => {
          if (count === 'one' && runs) void open.session.show(injectionWith(open, runs[0]));
          if (count === 'two' && proposed) void compare(open, proposed);
        }}
      />
      {runs ? (
        <>
          <InjectionPickers runs={runs} />
          <DirectionChoice />
          <ComparisonNotes />
          <Note>{text.whereToRead}</Note>
        </>
      ) : (
        children
      )}
    </>
  );
}

function InjectionPickers({ runs }: { runs: BeforeAndAfter<StudyRun> }): ReactElement[] {
  const open = useOpenCase();
  const injections = injectionsOf(open.session);
  function pick(side: number, picked: Injection<StudyRun>): void {
    const kept = runs[1 - side];
    // Picking the other side's injection swaps the two.
    if (picked.includes(kept)) return void compare(open, [runs[1], runs[0]]);
    const other = injectionWith(open, kept);
    const views = side === 0 ? matchingViews(picked, other) : matchingViews(other, picked);
    const next = views.find((view) => view.includes(kept)) ?? views.at(0);
    if (next) void compare(open, next);
    else open.notify(text.noMatchingView, 'warning');
  }
  return text.sides.map((label, side) => (
    <SelectField
      key={label}
      label={label}
      value={String(injections.findIndex((planes) => planes.includes(runs[side])))}
      choices={injections.map((planes, index) => ({
        value: String(index),
        label: injectionLabel(planes),
      }))}
      onChange={(index) => pick(side, injections[Number(index)])}
    />
  ));
}

/** Frontal or lateral, whichever is nearer; where that does not tell the views apart, their angles. */
function directionLabels(views: readonly BeforeAndAfter<StudyRun>[]): string[] {
  const angles = views.map(([before]) => anglesOf(before.description.geometry));
  const names = angles.map((one, plane) => {
    if (!one) return strings.planes[plane];
    const [leftward, backward] = standardAxes(one).beam.map(Math.abs);
    return leftward > backward ? text.views.lateral : text.views.frontal;
  });
  return new Set(names).size === names.length ? names : angles.map(anglesLabel);
}

/** Switches between the views that both injections have. */
export function DirectionChoice(): ReactElement | null {
  const open = useOpenCase();
  const runs = useComparedRuns();
  const views = runs
    ? matchingViews(injectionWith(open, runs[0]), injectionWith(open, runs[1]))
    : [];
  if (views.length < 2) return null;
  return (
    <Segments
      label={text.view}
      value={String(views.findIndex((view) => view.every((run) => open.runs.includes(run))))}
      choices={directionLabels(views).map((label, index) => ({ value: String(index), label }))}
      onChange={(index) => void compare(open, views[Number(index)])}
    />
  );
}

/** For two runs that were put into the planes by hand: plane A is the one before. */
export function CompareByHand(): ReactElement | null {
  const open = useOpenCase();
  const isComparing = useComparedRuns() !== null;
  if (!canCompareShown(open)) return null;
  return (
    <SwitchField
      label={text.byHand}
      value={isComparing}
      onChange={(isOn) =>
        isOn ? void compare(open, [open.runs[0], open.runs[1]]) : stopComparing(open)
      }
    />
  );
}
