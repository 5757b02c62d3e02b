import { UNITS, type Figure, type FindingGroup } from '@vessel3d/core/findings';
import { spreadItems } from '@vessel3d/core/math';
import type { Site } from '@vessel3d/core/vessel';
import { identify, type Dataset } from '../read';
import { code, OWN_SCHEME, SIDES } from './codes';
import type { Attributes } from './elements';
import { uidOf, type Identity, type SpatialIdentity } from './identity';
import { frameReference } from './sources';
import { hashUid } from './uid';
import { LONG_STRING, SHORT_STRING, validString } from './valid-text';

type Relationship =
  | 'SELECTED FROM'
  | 'CONTAINS'
  | 'HAS CONCEPT MOD'
  | 'HAS OBS CONTEXT'
  | 'HAS PROPERTIES'
  | 'INFERRED FROM';

/** Without a tree, a report has no frame of reference. */
type ReportOf = Identity & Partial<SpatialIdentity> & { sources: readonly Dataset[] };

const CONCEPTS = {
  group: code('125007', 'DCM', 'Measurement Group'),
  trackingId: code('112039', 'DCM', 'Tracking Identifier'),
  trackingUid: code('112040', 'DCM', 'Tracking Unique Identifier'),
  site: code('363698007', 'SCT', 'Finding Site'),
  laterality: code('272741003', 'SCT', 'Laterality'),
  comment: code('121106', 'DCM', 'Comment'),
  source: code('121112', 'DCM', 'Source of Measurement'),
  limits: [
    code('LOW95', OWN_SCHEME, 'Lower end of the 95 % interval'),
    code('HIGH95', OWN_SCHEME, 'Upper end of the 95 % interval'),
  ],
};

/** Graphic Data must fit in 64 kB. */
const MOST_POINTS = 1000;
/** Finer than anything that two views measure, without a float's noise. */
const REPORTED_DIGITS = 4;

export function item(
  relationship: Relationship,
  valueType: string,
  name: Attributes | undefined,
  value: Attributes,
): Attributes {
  return {
    RelationshipType: relationship,
    ValueType: valueType,
    ConceptNameCodeSequence: name,
    ...value,
  };
}

export function container(name: Attributes, children: readonly Attributes[]): Attributes {
  return item('CONTAINS', 'CONTAINER', name, {
    ContinuityOfContent: 'SEPARATE',
    ContentSequence: children.length ? children : undefined,
  });
}

const textValue = (text: string): Attributes => ({ TextValue: text.replace(/\p{Cc}+/gu, ' ') });

export function comment(text: string): Attributes {
  return item('CONTAINS', 'TEXT', CONCEPTS.comment, textValue(text));
}

/** TID 1501. */
export function measurementGroup(
  { title, site, figures, notes = [] }: FindingGroup,
  index: number,
  report: ReportOf,
): Attributes {
  return container(CONCEPTS.group, [
    item('HAS OBS CONTEXT', 'TEXT', CONCEPTS.trackingId, textValue(title)),
    item('HAS OBS CONTEXT', 'UIDREF', CONCEPTS.trackingUid, {
      UID: uidOf(report.sopInstanceUid, index),
    }),
    ...(site ? [findingSite(site)] : []),
    ...figures.map((figure) => measurement(figure, report)),
    ...notes.map(comment),
  ]);
}

function findingSite({ code: { value, scheme, meaning }, side }: Site): Attributes {
  return item('HAS CONCEPT MOD', 'CODE', CONCEPTS.site, {
    ConceptCodeSequence: code(value, scheme, meaning),
    ContentSequence: side
      ? item('HAS CONCEPT MOD', 'CODE', CONCEPTS.laterality, { ConceptCodeSequence: SIDES[side] })
      : undefined,
  });
}

/** TID 300. */
function measurement(figure: Figure, { frameOfReferenceUid, sources }: ReportOf): Attributes {
  const { value, unit, interval95, points = [] } = figure;
  const measured = (number: number): Attributes => ({
    MeasuredValueSequence: {
      NumericValue: Number(number.toPrecision(REPORTED_DIGITS)),
      MeasurementUnitsCodeSequence: code(unit, 'UCUM', UNITS[unit].text || 'no units'),
    },
  });
  const children = (interval95 ?? []).flatMap((end, at) =>
    Number.isFinite(end) ? [item('HAS PROPERTIES', 'NUM', CONCEPTS.limits[at], measured(end))] : [],
  );
  if (points.length && frameOfReferenceUid) {
    children.push(
      item('INFERRED FROM', 'SCOORD3D', CONCEPTS.source, {
        GraphicType: points.length > 1 ? 'POLYLINE' : 'POINT',
        GraphicData: spreadItems(points, MOST_POINTS).flat(),
        ReferencedFrameOfReferenceUID: frameOfReferenceUid,
      }),
    );
  }
  if (figure.onImage) children.push(...placeOnImage(figure.onImage, sources));
  return item('CONTAINS', 'NUM', conceptOf(figure), {
    ...measured(value),
    ContentSequence: children.length ? children : undefined,
  });
}

function placeOnImage(
  { runId, frame, pixels }: NonNullable<Figure['onImage']>,
  sources: readonly Dataset[],
): Attributes[] {
  const source = sources.find((one) => identify(one).sopInstanceUid === runId);
  const image = source && frameReference(source, frame);
  if (!image) return [];
  return [
    item('INFERRED FROM', 'SCOORD', CONCEPTS.source, {
      GraphicType: 'POLYLINE',
      // DICOM counts from the first pixel's corner.
      GraphicData: spreadItems(pixels, MOST_POINTS).flatMap(({ x, y }) => [x + 0.5, y + 0.5]),
      ContentSequence: item('SELECTED FROM', 'IMAGE', undefined, { ReferencedSOPSequence: image }),
    }),
  ];
}

/** A private code is the same for the same name, in every report. */
function conceptOf({ name, code: known }: Figure): Attributes {
  if (known) return code(known.value, known.scheme, known.meaning);
  return code(hashUid(name).slice(-SHORT_STRING), OWN_SCHEME, validString(name, LONG_STRING));
}
