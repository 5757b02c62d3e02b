import { toDigits } from '@vessel3d/core/basics';
import { dot, subtract, toDegrees, type Vec3 } from '@vessel3d/core/geometry';
import type {
  MeasurementOf,
  SectionEllipse,
  SectionProfile,
  Segment,
} from '@vessel3d/core/analysis/lumen';
import { pathThrough } from '@vessel3d/host/planes';
import { strings } from '@vessel3d/host/strings';
import { Note, SliderField, useComputed, useOpenCase } from '@vessel3d/host/ui';
import { useCallback, type ReactElement } from 'react';
import { FigureTable, unitText, type Row } from './FigureTable';
import { measuringOf } from './measuring-state';

const text = strings.measuring;

interface ViewerProps {
  request: MeasurementOf<'segment'>;
  segment: Segment;
  section: number;
  referenceMm: number;
}

const PROFILE_BOX = { width: 100, height: 44 };

export function SectionViewer({
  request,
  segment,
  section,
  referenceMm,
}: ViewerProps): ReactElement {
  const open = useOpenCase();
  const { sections, scale } = segment;
  const {
    ellipse,
    branch,
    isShapeAssumed,
    isWellSeen,
    seenWidthsMm,
    diameterMm,
    areaMm2,
    distanceMm,
  } = sections[section];
  const fitted = useComputed(
    useCallback(async () => {
      const profiles = await open.compute((worker) =>
        worker.sectionProfiles(open.toCase(), request, section),
      );
      return { segment, section, profiles };
    }, [open, request, segment, section]),
  );
  const profiles = fitted?.segment === segment && fitted.section === section ? fitted.profiles : [];
  const names = text.sectionFigures;
  const rows: Row[] = [
    { name: names.diameterMm, unit: 'mm', ...diameterMm },
    { name: names.areaMm2, unit: 'mm2', ...areaMm2 },
    ...(isShapeAssumed
      ? []
      : [
          { name: names.major, unit: 'mm' as const, ...ellipse.majorMm },
          { name: names.minor, unit: 'mm' as const, ...ellipse.minorMm },
        ]),
    ...seenWidthsMm.flatMap((width, view) =>
      width ? [{ name: text.seenIn(view + 1), unit: 'mm' as const, ...width }] : [],
    ),
  ];
  const reachMm =
    0.6 * Math.max(...sections.map((each) => each.ellipse.majorMm.value)) * (branch ? 2 : 1);
  const frame = frameOf(ellipse);
  return (
    <>
      <SliderField
        label={text.section}
        min={0}
        max={sections.length - 1}
        step={1}
        value={section}
        text={`${toDigits(distanceMm, Math.abs(distanceMm) < 9.95 ? 1 : 0)} ${unitText('mm', scale)}`}
        onChange={(chosen) => measuringOf(open).setState({ section: chosen })}
      />
      <div className="v3d-section-view">
        <svg
          className="v3d-lumen-chart"
          viewBox={`${-reachMm} ${-reachMm} ${2 * reachMm} ${2 * reachMm}`}
          role="img"
          aria-label={text.section}
        >
          <circle className="v3d-reference" r={referenceMm / 2} />
          {[ellipse, branch].map(
            (each, at) =>
              each && (
                <Outline
                  key={at}
                  ellipse={each}
                  origin={ellipse.centre}
                  frame={frame}
                  isAssumed={isShapeAssumed}
                />
              ),
          )}
        </svg>
        <div>
          {profiles.map((profile) => (
            <Profile key={profile.view} profile={profile} />
          ))}
        </div>
      </div>
      <Note>{text.profileKey}</Note>
      <FigureTable label={text.section} rows={rows} scale={scale} />
      <Note tone={isShapeAssumed ? 'warning' : 'hint'}>
        {isShapeAssumed ? text.shapeAssumed : text.shapeFixed}
      </Note>
      {!isWellSeen && <Note tone="warning">{text.poorlySeen}</Note>}
    </>
  );
}

/** The angle, from the major axis, of the patient's left or else back, so that steps do not spin the picture. */
function frameOf({ directions }: SectionEllipse): { directions: readonly Vec3[]; turnDeg: number } {
  const [major, minor] = directions;
  const axis = Math.hypot(major[0], minor[0]) > 0.5 ? 0 : 1;
  return { directions, turnDeg: -toDegrees(Math.atan2(minor[axis], major[axis])) };
}

function Outline(props: {
  ellipse: SectionEllipse;
  origin: Vec3;
  frame: ReturnType<typeof frameOf>;
  isAssumed: boolean;
}): ReactElement {
  const { centre, directions, majorMm, minorMm } = props.ellipse;
  const inPlane = (vector: Vec3): number[] =>
    props.frame.directions.map((axis) => dot(vector, axis));
  const [[x, y], [dx, dy]] = [subtract(centre, props.origin), directions[0]].map(inPlane);
  return (
    <ellipse
      className={props.isAssumed ? 'v3d-lumen v3d-assumed' : 'v3d-lumen'}
      rx={majorMm.value / 2}
      ry={minorMm.value / 2}
      transform={`rotate(${props.frame.turnDeg}) translate(${x} ${y}) rotate(${toDegrees(Math.atan2(dy, dx))})`}
    />
  );
}

function Profile({
  profile: { view, offsetsMm, measured, fitted },
}: {
  profile: SectionProfile;
}): ReactElement {
  const [low, high] = [Math.min(...measured), Math.max(...measured)];
  const [from, to] = [offsetsMm[0], offsetsMm[offsetsMm.length - 1]];
  const place = (value: number, at: number): { x: number; y: number } => ({
    x: (PROFILE_BOX.width * (offsetsMm[at] - from)) / (to - from),
    y: PROFILE_BOX.height * (0.95 - (0.9 * (value - low)) / (high - low || 1)),
  });
  return (
    <svg
      className="v3d-lumen-chart"
      viewBox={`0 0 ${PROFILE_BOX.width} ${PROFILE_BOX.height}`}
      role="img"
      aria-label={text.profile(view + 1)}
    >
      <text y={9}>{view + 1}</text>
      <path className="v3d-curve" d={pathThrough(fitted.map(place))} />
      {measured.map(place).map(({ x, y }, at) => (
        <circle key={at} cx={x} cy={y} r={0.7} fill="currentColor" />
      ))}
    </svg>
  );
}
