/** Bytes to text, in the encodings that people save sources in. */
import { isUtf8 } from 'node:buffer';

/** How much of a file is looked at to tell its encoding, and whether it is text at all. */
const SAMPLE_SIZE = 4096;

/** One random byte in ten is a control character that text has no use for. Real files have a stray one at most. */
const MAX_CONTROL_SHARE = 0.05;
const STRAY_CONTROLS = 4;

const NOT_ASCII = /[\x80-\xFF]+/g;
const UTF8_MARK = '\xEF\xBB\xBF';

/** The text without its byte order mark, or undefined if the bytes are not text. */
export function decode(bytes: Buffer): string | undefined {
  const text = decodeWide(bytes) ?? decodeNarrow(bytes);
  return isBinary(text) ? undefined : text.replace(/^\uFEFF/, '');
}

/** False of UTF-8 without a mark, whose bytes a compiler can also read one by one. */
export function isReadAsShown(bytes: Buffer): boolean {
  return !isUtf8(bytes) || bytes.toString('latin1', 0, UTF8_MARK.length) === UTF8_MARK;
}

/** A file that two editors have saved can mix UTF-8 with Latin-1, which is seldom valid UTF-8 by chance. */
function decodeNarrow(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString('utf8');
  const text = bytes.toString('latin1');
  const bytesOf = (run: string): Buffer => Buffer.from(run, 'latin1');
  const runs = text.match(NOT_ASCII) ?? [];
  const isMostlyUtf8 = 2 * runs.filter((run) => isUtf8(bytesOf(run))).length >= runs.length;
  if (!isMostlyUtf8 && !text.startsWith(UTF8_MARK)) return text;
  return text.replace(NOT_ASCII, (run) => (isUtf8(bytesOf(run)) ? bytesOf(run).toString('utf8') : run));
}

function decodeWide(bytes: Buffer): string | undefined {
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000') return decodeUtf32(bytes, true);
  if (mark === '0000feff') return decodeUtf32(bytes, false);
  if (mark.startsWith('fffe')) return decodeUtf16(bytes, true);
  if (mark.startsWith('feff')) return decodeUtf16(bytes, false);
  // Without a mark: Ada is mostly ASCII, so in UTF-16 every other byte is mostly zero.
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  if (!sample.includes(0)) return undefined;
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const lean = zeros(1) - zeros(0);
  return Math.abs(lean) > sample.length / 4 ? decodeUtf16(bytes, lean > 0) : undefined;
}

function decodeUtf16(bytes: Buffer, isLittleEndian: boolean): string {
  const units = bytes.subarray(0, bytes.length - (bytes.length % 2));
  return (isLittleEndian ? units : Buffer.from(units).swap16()).toString('utf16le');
}

function decodeUtf32(bytes: Buffer, isLittleEndian: boolean): string {
  return Array.from({ length: bytes.length >>> 2 }, (_, index) => {
    const code = isLittleEndian ? bytes.readUInt32LE(4 * index) : bytes.readUInt32BE(4 * index);
    return code <= 0x10ffff ? String.fromCodePoint(code) : '\uFFFD';
  }).join('');
}

function isBinary(text: string): boolean {
  if (text.startsWith('!<arch>\n') || text.startsWith('!<thin>\n')) return true;
  // Old systems fill the last block of a text file with NUL or Ctrl-Z.
  let end = text.length;
  while (end > 0 && '\0\x1A'.includes(text.charAt(end - 1))) end--;
  const length = Math.min(end, SAMPLE_SIZE);
  let controls = 0;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < 9 || (code > 13 && code < 32)) controls++;
  }
  return controls > STRAY_CONTROLS + MAX_CONTROL_SHARE * length;
}
