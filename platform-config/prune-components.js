// A webpack loader. OHIF publishes its components as one script of 4.5 MB, most of it Cornerstone, vtk.js and
// calendars. Its last closure holds them all in one scope; this keeps what the named exports refer to.
import { parse } from 'acorn';
import { analyze } from 'eslint-scope';

export default function pruneComponents(source) {
  const wanted = this.getOptions().exports;
  const program = parse(source, { ecmaVersion: 'latest', ranges: true });
  const holding = analyze(program, { ecmaVersion: 2022 }).scopes.filter(
    ({ type }) => type === 'function',
  );
  const scope = holding.reduce((a, b) => (b.variables.length > a.variables.length ? b : a));
  const { body } = scope.block;
  const textOf = ({ start, end }) => source.slice(start, end);

  const parts = body.body.flatMap((statement) => {
    if (statement.type === 'VariableDeclaration')
      return statement.declarations.map((node) => ({
        node,
        text: `${statement.kind} ${textOf(node)};`,
      }));
    if (statement.type !== 'ExpressionStatement')
      return { node: statement, text: `${textOf(statement)};` };
    const { expression } = statement;
    return (expression.expressions ?? [expression]).map((node) => ({
      node,
      text: `(${textOf(node)});`,
    }));
  });
  const partAt = (offset) => {
    let [low, high] = [0, parts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (parts[middle].node.start <= offset) low = middle;
      else high = middle - 1;
    }
    return parts[low];
  };

  // A part is needed by the variable that it declares or completes, as in `Button.displayName = ...`.
  const [uses, makers] = [new Map(parts.map((part) => [part, []])), new Map()];
  for (const variable of scope.variables) {
    const own = variable.defs.map(({ name }) => partAt(name.start));
    for (const reference of variable.references) {
      const part = partAt(reference.identifier.start);
      uses.get(part).push(variable);
      const isTarget =
        part.node.type === 'AssignmentExpression' && part.node.start === reference.identifier.start;
      if (isTarget || (reference.isWrite() && reference.from.variableScope === scope))
        own.push(part);
    }
    makers.set(variable, own);
  }

  const exporting = parts.find(({ node }) => node.arguments?.[1]?.properties?.length > 100);
  const { properties } = exporting.node.arguments[1];
  const getters = wanted.map((name) => properties.find(({ key }) => key.name === name));
  const kept = new Set(getters.flatMap(({ value }) => makers.get(scope.set.get(value.body.name))));
  for (const part of kept)
    for (const variable of uses.get(part)) makers.get(variable).forEach((maker) => kept.add(maker));
  const [call, target] = [exporting.node.callee, exporting.node.arguments[0]].map(textOf);
  const code = parts
    .filter((part) => kept.has(part))
    .map(({ text }) => text)
    .join('');
  const pruned = `{"use strict";${call}(${target},{${getters.map(textOf)}});${code}}`;

  // Of the bundle's other modules, those that are still asked for.
  const table = scope.upper.variables
    .map(({ defs }) => defs[0]?.node.init)
    .find((init) => init?.properties?.length > 20);
  const byId = new Map(table.properties.map((node) => [String(node.key.value), textOf(node)]));
  const idsIn = (text) =>
    [...text.matchAll(/\b\w\((\d+)\)/g)].map(([, id]) => id).filter((id) => byId.has(id));
  const ids = new Set(idsIn(pruned));
  for (const id of ids) idsIn(byId.get(id)).forEach((other) => ids.add(other));
  const modules = `{${[...ids].map((id) => byId.get(id))}}`;
  const between = source.slice(table.end, body.start);
  return source.slice(0, table.start) + modules + between + pruned + source.slice(body.end);
}
