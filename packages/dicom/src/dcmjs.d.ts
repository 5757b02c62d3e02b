/** The little of dcmjs that we use. It ships no types. */
declare module 'dcmjs' {
  interface DictionaryEntry {
    /** As in `(0028,0010)`. */
    tag: string;
    name: string;
    /** In lower case where the standard allows several. */
    vr: string;
  }

  /** DICOM JSON, keyed by tag as in `00280010`. */
  export type Elements = Record<string, { vr: string; Value: unknown[] }>;

  interface Stream {
    getBuffer(): ArrayBuffer;
  }

  export const utilities: {
    message: {
      multipartEncode: (parts: readonly Uint8Array[]) => { data: ArrayBuffer; boundary: string };
      multipartDecode: (body: ArrayBuffer) => ArrayBuffer[];
    };
  };

  export const data: {
    DicomMetaDictionary: {
      dictionary: Record<string, DictionaryEntry | undefined>;
      nameMap: Record<string, DictionaryEntry | undefined>;
    };
    /** Red, green and blue run from 0 to 1. */
    Colors: { rgb2LAB(rgb: readonly number[]): number[] };
    WriteBufferStream: new (bytes: number, isLittleEndian: boolean) => Stream;
    DicomMessage: {
      write(
        elements: Elements,
        stream: Stream,
        transferSyntax: string,
        options: { allowInvalidVRLength: boolean },
      ): number;
    };
  };
}
