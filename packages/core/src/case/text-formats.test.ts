import fc from 'fast-check';
import { parseDecimal } from '../basics';
import { anyCArm, anyPoint, SEEDED } from '../geometry/testing/geometries';
import { formatSwc, parseSwc, type VesselTree } from '../vessel';
import { createCase } from './create-case';
import { parseAnnotation, parseCase } from './parse-saved';
import { parseGeometryFile } from './parse-geometry';
import type { Case } from './case';
import { describedRun } from './testing/descriptions';

const hundredths = (min: number, max: number) =>
  fc.integer({ min, max }).map((value) => value / 100);

const anyTree: fc.Arbitrary<VesselTree> = fc
  .array(
    fc.record({
      position: anyPoint,
      radiusMm: hundredths(0, 900),
      parent: fc.nat(),
      type: fc.nat(9),
      arrivalS: fc.option(hundredths(-100, 2000)),
      confidence: hundredths(0, 100),
    }),
    { minLength: 1 },
  )
  .map((nodes) => ({
    nodes: nodes.map((node, at) => ({ ...node, parent: (node.parent % (at + 1)) - 1 })),
  }));

/** With the marks that a lenient reader could take for comments or commas. */
const anyName = fc.string({ unit: fc.constantFrom(...'45° –"\\/*#,]}\n山') });

function caseWith(name: string): Case {
  const saved = createCase('1.2', [describedRun('a'), describedRun('b')], true);
  const point = { x: 1.5, y: 2, radiusPx: 3, arrivalS: null };
  const [view] = saved.annotation.views;
  view.lines.push({ id: 'l', origin: 'traced', points: [point, point] });
  view.regions.push({ id: 'r', name, centre: { x: 1, y: 2 }, radiusPx: 3 });
  return saved;
}

const byHand = (value: unknown): string =>
  `\uFEFF// "Mine\r\n${JSON.stringify(value, null, 1).replace(/([^[{,])\n/g, '$1, /* , */\r\n')}`;

describe('whatever is written is read back', () => {
  test('as SWC, also with decimal commas', () => {
    const property = fc.property(anyTree, (tree) => {
      expect(parseSwc(formatSwc(tree), 'a')).toEqual(tree);
      expect(parseSwc(formatSwc(tree).replaceAll('.', ','), 'a')).toEqual(tree);
    });
    fc.assert(property, SEEDED);
  });

  test('as a case, an annotation or a geometry, also with comments and last commas', () => {
    const property = fc.property(anyName, anyCArm, (name, geometry) => {
      const saved = caseWith(name);
      expect(parseCase(JSON.stringify(saved), 'a')).toEqual(saved);
      expect(parseAnnotation(byHand(saved.annotation), 'a')).toEqual(saved.annotation);
      expect(parseGeometryFile(byHand([geometry]), 'a')).toEqual([geometry]);
    });
    fc.assert(property, SEEDED);
  });

  test('as a number with either decimal mark', () => {
    const property = fc.property(hundredths(-500_000, 500_000), (number) => {
      const typed = [String(number), ` ${number} `.replace('.', ',').replace('-', '−')];
      expect(typed.map(parseDecimal)).toEqual([number, number]);
    });
    fc.assert(property, SEEDED);
  });
});

const [tree] = fc.sample(anyTree, SEEDED);
const [geometry] = fc.sample(anyCArm, SEEDED);
const PIECES = [...'{}[]",:;#/*\\ \n\r\t\0-.e09', '', 'null', '1e999', '__proto__', '-1'];

test.each<[string, (text: string, name: string) => unknown, string]>([
  ['SWC', parseSwc, formatSwc(tree)],
  ['a case', parseCase, JSON.stringify(caseWith('x'))],
  ['an annotation', parseAnnotation, JSON.stringify(caseWith('x').annotation)],
  ['a geometry', parseGeometryFile, JSON.stringify({ views: [geometry] })],
])('damage to %s gives finite numbers, or one line that names the file', (_, parse, text) => {
  const edit = fc.tuple(fc.nat(text.length), fc.nat(3), fc.constantFrom(...PIECES));
  const outcomes = new Set<string>();
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    const damaged = edits.reduce(
      (sofar, [at, lost, piece]) => sofar.slice(0, at) + piece + sofar.slice(at + lost),
      text,
    );
    let outcome = 'read';
    try {
      JSON.stringify(parse(damaged, 'f'), (_, value) => {
        if (typeof value === 'number' && !Number.isFinite(value)) outcome = `read ${value}`;
        return value;
      });
    } catch (error) {
      outcome = /^InputError: f: .+$/.test(String(error)) ? 'refused' : String(error);
    }
    outcomes.add(outcome);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
});
