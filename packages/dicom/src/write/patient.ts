import { itemsOf, textOf, textsOf, type Dataset } from '../read/attributes';
import type { Attributes } from './elements';
import { LONG_STRING, SHORT_STRING, validString, withoutControls } from './valid-text';

const UNSTATED_METHOD = 'Not stated in the source images';

const itemsIn = (sources: readonly Dataset[], key: string): Dataset[] =>
  sources.flatMap((source) => itemsOf(source, key));

const distinct = <Item>(items: readonly Item[]): Item[] => [
  ...new Map(items.map((item) => [JSON.stringify(item), item])).values(),
];

const unlessEmpty = (item: Attributes): Attributes | undefined =>
  Object.values(item).some((value) => value !== undefined) ? item : undefined;

/** The value of a Code String, if it is one. */
function codeString(dataset: Dataset, key: string): string | undefined {
  const text = textOf(dataset, key).toUpperCase();
  return /^[A-Z\d_ ]{1,16}$/.test(text) ? text : undefined;
}

/** A code that lacks its value, scheme or meaning would make the object invalid, and is left out. */
function codesIn(sources: readonly Dataset[], key: string): Attributes[] {
  const codes = itemsIn(sources, key).flatMap((item) => {
    const text = (name: string, mostBytes = LONG_STRING): string | undefined =>
      validString(textOf(item, name), mostBytes) || undefined;
    const value = text('CodeValue') ?? text('LongCodeValue');
    const [scheme, meaning] = [
      text('CodingSchemeDesignator', SHORT_STRING),
      text('CodeMeaning', LONG_STRING),
    ];
    if (!value || !scheme || !meaning) return [];
    return {
      [value.length > SHORT_STRING ? 'LongCodeValue' : 'CodeValue']: value,
      CodingSchemeDesignator: scheme,
      CodingSchemeVersion: text('CodingSchemeVersion', SHORT_STRING),
      CodeMeaning: meaning,
    };
  });
  return distinct(codes);
}

/** An object is free of the patient's identity only if all of its sources are. */
export function copyDeidentification(sources: readonly Dataset[]): Attributes {
  const answers = sources.map((source) => codeString(source, 'PatientIdentityRemoved'));
  const isRemoved = answers.every((answer) => answer === 'YES');
  const codes = codesIn(sources, 'DeidentificationMethodCodeSequence');
  const methods = distinct(
    sources
      .flatMap((source) => textsOf(source, 'DeidentificationMethod'))
      .map((method) => validString(method, LONG_STRING))
      .filter(Boolean),
  );
  if (isRemoved && !methods.length && !codes.length) methods.push(UNSTATED_METHOD);
  return {
    PatientIdentityRemoved: isRemoved ? 'YES' : answers.includes('NO') ? 'NO' : undefined,
    DeidentificationMethod: methods.length ? methods : undefined,
    DeidentificationMethodCodeSequence: codes.length ? codes : undefined,
  };
}

/** An ID and its type stand or fall together. */
function universalId(item: Dataset): Attributes {
  const id = withoutControls(textOf(item, 'UniversalEntityID'));
  const type = codeString(item, 'UniversalEntityIDType');
  return id && type ? { UniversalEntityID: id, UniversalEntityIDType: type } : {};
}

/** The HL7v2 Hierarchic Designator macro. */
function designatorIn(sources: readonly Dataset[], key: string): Attributes | undefined {
  const [item = {}] = itemsIn(sources, key);
  const LocalNamespaceEntityID = withoutControls(textOf(item, 'LocalNamespaceEntityID'));
  return unlessEmpty({
    LocalNamespaceEntityID: LocalNamespaceEntityID || undefined,
    ...universalId(item),
  });
}

/** Who gave the Patient ID and the accession number. An archive of several sites files by these too. */
export function copyIssuers(sources: readonly Dataset[]): Attributes {
  const [item = {}] = itemsIn(sources, 'IssuerOfPatientIDQualifiersSequence');
  const codeOf = (key: string): Attributes => ({ [key]: codesIn([item], key).at(0) });
  return {
    IssuerOfPatientIDQualifiersSequence: unlessEmpty({
      ...universalId(item),
      IdentifierTypeCode: codeString(item, 'IdentifierTypeCode'),
      AssigningFacilitySequence: designatorIn([item], 'AssigningFacilitySequence'),
      ...codeOf('AssigningJurisdictionCodeSequence'),
      ...codeOf('AssigningAgencyOrDepartmentCodeSequence'),
    }),
    IssuerOfAccessionNumberSequence: designatorIn(sources, 'IssuerOfAccessionNumberSequence'),
  };
}
