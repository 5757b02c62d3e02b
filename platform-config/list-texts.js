// Writes the keys of the viewer's texts, for translators: dist/vessel3d/texts.json.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

const at = (path) => new URL(`../${path}`, import.meta.url);
const FOLDER = 'packages/host/src/strings';

function keysIn(node, isInFunction = false) {
  if (ts.isImportDeclaration(node)) return [];
  const keys = [];
  if (ts.isTaggedTemplateExpression(node)) {
    const { text, head, templateSpans } = node.template;
    keys.push(
      text ?? head.text + templateSpans.map(({ literal }, n) => `{{${n}}}${literal.text}`).join(''),
    );
  } else if (ts.isStringLiteral(node) && !isInFunction && node.parent.name !== node)
    keys.push(node.text);
  node.forEachChild(
    (child) => void keys.push(...keysIn(child, isInFunction || ts.isFunctionLike(node))),
  );
  return keys;
}

const keys = readdirSync(at(FOLDER))
  .filter((name) => name !== 'translate.ts')
  .flatMap((name) =>
    keysIn(
      ts.createSourceFile(
        name,
        readFileSync(at(`${FOLDER}/${name}`), 'utf8'),
        ts.ScriptTarget.Latest,
        true,
      ),
    ),
  );
writeFileSync(
  at('dist/vessel3d/texts.json'),
  JSON.stringify(Object.fromEntries(keys.map((key) => [key, key])), null, 1),
);
