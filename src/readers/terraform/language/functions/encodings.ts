import { digestOf } from '../../../../base/sha256';
import { byteString, hexOf, utf8Of } from '../../../../base/utf8';
import { asText } from '../convert';
import { Fault } from '../scope';
import { withoutChoices } from '../text';
import { STRING, stringValue } from '../value';
import { decodeCsv } from './csv';
import { stringIn, type Definition, type Library } from './definition';
import { decodeJson, encodeJson } from './json';
import type * as OldHashes from './old-hashes';
import { decodeYaml } from './yaml';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs hash nothing
const loadOldHashes = (): typeof OldHashes => require('./old-hashes');

const ofString = (compute: (text: string) => string): Definition => ({
  takes: [1, 1],
  gives: STRING,
  run: ([text], { span }) => stringValue(compute(stringIn(text).text), span),
});

function decodeBase64(text: string): string {
  const digits = text.replace(/[\r\n]/g, '');
  try {
    if (digits.length % 4 === 0 && !/\s/.test(digits)) {
      const bytes = Uint8Array.from(atob(digits), (byte) => byte.charCodeAt(0));
      return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
    }
  } catch {
    // Both steps throw on what they cannot read, which is the fault below.
  }
  throw new Fault('this is not text in Base64', 'give UTF-8 text, encoded with padding');
}

function encodeForQuery(text: string): string {
  return text.replace(/[^\w.~-]/gu, (sign) => (sign === ' ' ? '+' : `%${hexOf(utf8Of(sign), '%').toUpperCase()}`));
}

export const ENCODINGS: Library = {
  jsondecode: { takes: [1, 1], run: ([text]) => decodeJson(withoutChoices(asText(text))) },
  jsonencode: { takes: [1, 1], gives: STRING, run: ([value], { span }) => encodeJson(value, span) },
  yamldecode: { takes: [1, 1], run: ([text]) => decodeYaml(withoutChoices(asText(text))) },
  csvdecode: { takes: [1, 1], run: ([text], { files }) => decodeCsv(stringIn(text), files) },
  base64encode: ofString((text) => btoa(byteString(text))),
  base64decode: ofString(decodeBase64),
  urlencode: ofString(encodeForQuery),
  md5: ofString((text) => hexOf(loadOldHashes().md5(text))),
  sha1: ofString((text) => hexOf(loadOldHashes().sha1(text))),
  sha256: ofString(digestOf),
};
