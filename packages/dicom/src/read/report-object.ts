import { figureText, UNITS, type Unit } from '@vessel3d/core/findings';
import { itemsOf, numberOf, textOf, type Dataset } from './attributes';

/** A heading of a structured report, and what it holds as text. */
export interface ReportSection {
  title: string;
  lines: string[];
}

/** Code values of TID 1500. */
const TRACKING_IDENTIFIER = '112039';
const COMMENT = '121106';
const EVALUATIONS = 'C0034375';

const firstOf = (item: Dataset, key: string): Dataset => itemsOf(item, key)[0] ?? {};
const childrenOf = (item: Dataset): Dataset[] => itemsOf(item, 'ContentSequence');
const conceptOf = (item: Dataset, part: 'CodeValue' | 'CodeMeaning'): string =>
  textOf(firstOf(item, 'ConceptNameCodeSequence'), part);
const valueOf = (item: Dataset): number | null =>
  numberOf(firstOf(item, 'MeasuredValueSequence'), 'NumericValue');

/** The sections that hold any text. The evaluations come first: they have the marks and the verdict. */
export function readReport(report: Dataset): ReportSection[] {
  const isEvaluation = (item: Dataset): number =>
    Number(conceptOf(item, 'CodeValue') === EVALUATIONS);
  const ContentSequence = childrenOf(report).sort((a, b) => isEvaluation(b) - isEvaluation(a));
  return sectionsOf({ ConceptNameCodeSequence: report.ConceptNameCodeSequence, ContentSequence });
}

function sectionsOf(container: Dataset): ReportSection[] {
  const children = childrenOf(container);
  const tracking = children.find((item) => conceptOf(item, 'CodeValue') === TRACKING_IDENTIFIER);
  const title = tracking ? textOf(tracking, 'TextValue') : conceptOf(container, 'CodeMeaning');
  const lines = children
    .filter((item) => textOf(item, 'RelationshipType') === 'CONTAINS')
    .flatMap((item) => lineOf(item) ?? []);
  const inner = children.filter((item) => textOf(item, 'ValueType') === 'CONTAINER');
  return [...(lines.length ? [{ title, lines }] : []), ...inner.flatMap(sectionsOf)];
}

function lineOf(item: Dataset): string | null {
  const name = conceptOf(item, 'CodeMeaning');
  const named = (text: string): string =>
    conceptOf(item, 'CodeValue') === COMMENT ? text : `${name}: ${text}`;
  switch (textOf(item, 'ValueType')) {
    case 'TEXT':
      return named(textOf(item, 'TextValue'));
    case 'CODE':
      return named(textOf(firstOf(item, 'ConceptCodeSequence'), 'CodeMeaning'));
    case 'NUM':
      return measurementText(item, name);
    default:
      return null;
  }
}

/** As the findings' text has it. Another program's unit is named as its report names it. */
function measurementText(item: Dataset, name: string): string | null {
  const value = valueOf(item);
  if (value === null) return null;
  const units = firstOf(firstOf(item, 'MeasuredValueSequence'), 'MeasurementUnitsCodeSequence');
  const unit = textOf(units, 'CodeValue');
  if (!Object.hasOwn(UNITS, unit)) return `${name}: ${value} ${textOf(units, 'CodeMeaning')}`;
  const [low, high] = ['LOW95', 'HIGH95'].map((end) =>
    valueOf(childrenOf(item).find((child) => conceptOf(child, 'CodeValue') === end) ?? {}),
  );
  const interval95 = low === null || high === null ? undefined : ([low, high] as const);
  return figureText({ name, value, unit: unit as Unit, interval95 });
}
