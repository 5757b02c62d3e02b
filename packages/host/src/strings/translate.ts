/** The part of OHIF's i18next that is used. */
export interface I18n {
  language: string;
  addResourceBundle(language: string, namespace: string, texts: object): void;
  t(key: string, options: object): string;
}

/** By language, from each English text to its translation. */
export type Translations = Record<string, Record<string, string>>;

const NAMESPACE = 'Vessel3D';
/** OHIF's language for finding texts that are not translated. */
const PSEUDO_LANGUAGE = 'test-LNG';

let i18n: I18n | undefined;

/** False if there is none, or if that has been done. */
export function connectI18n(found: I18n | undefined, translations: Translations = {}): boolean {
  if (i18n || !found) return false;
  i18n = found;
  for (const [language, texts] of Object.entries(translations))
    found.addResourceBundle(language, NAMESPACE, texts);
  return true;
}

/** The English text is its own key. */
export function translated(english: string, values: readonly (string | number)[] = []): string {
  const defaultValue = i18n?.language === PSEUDO_LANGUAGE ? `⟦${english}⟧` : english;
  const options = {
    ns: NAMESPACE,
    keySeparator: false,
    nsSeparator: false,
    skipInterpolation: true,
    defaultValue,
  };
  // The values may be the user's own text, which i18next would search for placeholders.
  return (i18n?.t(english, options) ?? english).replace(/\{\{(\d+)\}\}/g, (_, at: number) =>
    String(values[at]),
  );
}

/** For a text with values in it, which its key has as {{0}}, {{1}} and so on. */
export function t(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return translated(
    parts.reduce((key, part, at) => `${key}{{${at - 1}}}${part}`),
    values,
  );
}
