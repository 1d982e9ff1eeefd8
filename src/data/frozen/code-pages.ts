// Guesses the encoding of a file that is not Unicode. A list of names is too short for a statistical detector alone,
// so each code page is first judged by whether it yields words that some language could have.
import { range } from '../../core/sets.js';
import { decodeAs } from '../../text/decode.js';
import { quoteCell, type Cause } from '../problems.js';

export interface Decoding {
  readonly text: string;
  readonly encoding: string;
  /** Why the encoding may be the wrong one. */
  readonly doubt?: Cause;
}

interface CodePage {
  readonly encoding: string;
  /** What the detector calls it. */
  readonly detectedAs: RegExp;
  /** Whether a word with characters beyond ASCII could be written in it. */
  readonly allows: (word: string) => boolean;
}

const MOST_PIECES = 2_000;
const SAMPLE_BYTES = 2 ** 22;
/** The share of plausible words from which an encoding is believed. */
const BELIEVED = 0.9;
/** The detector's confidence in any bytes that a double-byte code page allows. */
const MERELY_VALID = 10;
const PUNCTUATION =
  /[’‘´–—…·\u00a0\u3000-\u3003\u3008-\u3011・\uFF01-\uFF5E]|(?<!\p{L})[“„«¿¡•]|[”“»°ºª€£§©®™×½²](?!\p{L})/gu;
const UTF8_SEQUENCES = /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+/g;

const hasPlausibleCase = (word: string): boolean =>
  !/\P{ASCII}(?<=\p{Ll})\p{Lu}|\p{Ll}(?=\p{Lu})\P{ASCII}|\p{Lu}{2}\p{Ll}/u.test(word);

/** A run of accented letters, or a word with no vowel. Turkish that is read as Icelandic ends words in þ, and has yý. */
const UNSPEAKABLE = /\P{ASCII}{4}|^\P{ASCII}{3}$|^[b-df-hj-np-tv-xzšž]{4,}$|.þ$|yý/iu;

/** All the accented letters of a word belong to one of these alphabets, and do not make up the whole of it. */
function latin(alphabets: string): CodePage['allows'] {
  const pattern = new RegExp(`^(?:${alphabets.replace(/\S+/g, '[a-z$&]+').replaceAll(' ', '|')})$`, 'i');
  return (word) => pattern.test(word) && hasPlausibleCase(word) && !UNSPEAKABLE.test(word);
}

function script(pattern: RegExp): CodePage['allows'] {
  return (word) => pattern.test(word) && hasPlausibleCase(word);
}

/** The everyday characters of a double-byte code page are those whose first byte lies in these ranges. */
function everyday(encoding: string, leastSecond: number, ...ranges: [number, number][]): CodePage['allows'] {
  let characters: Set<string | undefined> | undefined;
  const pairs = (first: number): Uint8Array[] =>
    range(255 - leastSecond).map((at) => Uint8Array.of(first, leastSecond + at));
  const firsts = ranges.flatMap(([from, to]) => range(to - from + 1).map((at) => from + at));
  return (word) => {
    characters ??= new Set(firsts.flatMap(pairs).map((pair) => decodeAs(encoding, pair)));
    const isLoneAmongLatin = /[a-z]/i.test(word) && !/\P{ASCII}{2}/u.test(word);
    return !isLoneAmongLatin && [...word].every((character) => character < '\x80' || characters!.has(character));
  };
}

const WESTERN: CodePage = {
  encoding: 'Windows-1252',
  detectedAs: /1252|8859-1$/,
  allows: latin('àâæçéèêëîïôœùûüÿ äöüßé áéíóúñüàèòïç áâãàçéêíóôõúü àèéìòù æøåéóü åäöéšžõü áðéíóúýþæö áéíóúýšž'),
};

const MACINTOSH: CodePage = { ...WESTERN, encoding: 'Macintosh', detectedAs: /Macintosh/ };

const MOSTLY_UTF8: CodePage = {
  encoding: 'UTF-8',
  detectedAs: /UTF-8/,
  allows: script(/^(?:\p{sc=Latin}+|\p{sc=Cyrillic}+|\p{sc=Greek}+|[\u3040-\u9fff\uac00-\ud7af\w]+)$/u),
};

/** Where nothing else decides, the earlier is taken. */
const CODE_PAGES: readonly CodePage[] = [
  WESTERN,
  MOSTLY_UTF8,
  {
    encoding: 'Windows-1250',
    detectedAs: /1250|8859-2$/,
    allows: latin('ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű čćđšž ăâîşţ äöüß'),
  },
  { encoding: 'Windows-1251', detectedAs: /1251/, allows: script(/^[а-яёіїєґўјљњћђџ]+$/i) },
  {
    encoding: 'Shift_JIS',
    detectedAs: /Shift_JIS/,
    allows: everyday('shift_jis', 0x40, [0x81, 0x83], [0x88, 0x9f], [0xe0, 0xea]),
  },
  { encoding: 'GBK', detectedAs: /GB18030/, allows: everyday('gbk', 0xa1, [0xb0, 0xf7]) },
  { encoding: 'EUC-KR', detectedAs: /EUC-KR/, allows: everyday('euc-kr', 0xa1, [0xb0, 0xc8]) },
  { encoding: 'Big5', detectedAs: /Big5/, allows: everyday('big5', 0x40, [0xa4, 0xc6]) },
  { encoding: 'EUC-JP', detectedAs: /EUC-JP/, allows: everyday('euc-jp', 0xa1, [0xa4, 0xa5], [0xb0, 0xcf]) },
  { encoding: 'Windows-1253', detectedAs: /1253|8859-7/, allows: script(/^[ά-ώΆ-Ϋ]+$/) },
  { encoding: 'Windows-1254', detectedAs: /1254|8859-9/, allows: latin('çğıİöşüâ') },
  { encoding: 'Windows-1255', detectedAs: /1255|8859-8/, allows: script(/^[א-ת]+$/) },
  { encoding: 'Windows-1256', detectedAs: /1256/, allows: script(/^\p{sc=Arabic}+$/u) },
  { encoding: 'Windows-1257', detectedAs: /1257/, allows: latin('ąčęėįšųūž āčēģīķļņšūž') },
  MACINTOSH,
];

export async function guessEncoding(bytes: Uint8Array): Promise<Decoding | undefined> {
  const pieces = piecesBeyondAscii(bytes);
  const hasUtf8 = pieces.some((piece) => decodeAs('utf-8', piece) !== undefined);
  // Western capitals are punctuation on a Macintosh, so only its small letters speak for it.
  const hasMacLetter = pieces.some((piece) => piece.some((byte) => byte >= 0x87 && byte <= 0x9f));
  const pages = CODE_PAGES.filter((page) => (page !== MOSTLY_UTF8 || hasUtf8) && (page !== MACINTOSH || hasMacLetter));
  const shares = new Map(pages.map((page) => [page, plausibleShare(page, pieces)]));
  const most = Math.max(...shares.values());
  const best = [...shares.keys()].filter((page) => shares.get(page) === most);
  const isDecided = best.length === 1 || best.includes(WESTERN) || best.includes(MOSTLY_UTF8);
  const likeliest = isDecided ? best : await byStatistics(best, pieces);

  for (const page of most >= 1 / 2 ? [...likeliest, WESTERN] : [WESTERN]) {
    const text = decodeIn(page, bytes);
    if (text === undefined) continue;
    // Latin code pages differ in a few letters only, so none but the Western one is taken without a word.
    const isOnlyFit =
      best.length === 1 && page === best[0] && !/[a-z]\P{ASCII}|\P{ASCII}[a-z]/u.test(decodeIn(page, pieces[0]) ?? '');
    const readsOtherwise = (other: CodePage) => (piece: Uint8Array) => decodeIn(other, piece) !== decodeIn(page, piece);
    const fitting = likeliest.filter((other) => pieces.some(readsOtherwise(other))).slice(0, 3);
    const isSure = page === WESTERN ? fitting.length === 0 : isOnlyFit && page !== MOSTLY_UTF8;
    if (isSure && shares.get(page)! >= BELIEVED) return { text, encoding: page.encoding };
    const rivals = [...new Set([page, ...fitting, WESTERN])].filter((rival, at, all) =>
      all.slice(0, at).every((earlier) => pieces.some((piece) => decodeIn(earlier, piece) !== decodeIn(rival, piece))),
    );
    const readingsOf = (piece: Uint8Array): number => new Set(rivals.map((rival) => decodeIn(rival, piece))).size;
    const telling = pieces.reduce((best, piece) => (readingsOf(piece) > readingsOf(best) ? piece : best));
    const proposals = rivals.map((rival) => ({
      when: `${quoteCell(decodeIn(rival, telling) ?? '')} is right`,
      changes: { encoding: [rival.encoding] },
    }));
    const guess = page === MOSTLY_UTF8 ? 'its stray bytes were read as Windows-1252' : `was read as ${page.encoding}`;
    const cause = `the file is not valid UTF-8, and ${guess}. Check the names, or save it as "CSV UTF-8".`;
    return { text, encoding: page.encoding, doubt: { cause, proposals } };
  }
  return undefined;
}

async function byStatistics(pages: readonly CodePage[], pieces: readonly Uint8Array[]): Promise<CodePage[]> {
  const { analyse } = await import('chardet');
  // The detector has no opinion on fewer than a few dozen characters, so a short sample is repeated.
  const sample = pieces.flatMap((piece) => [...piece, 32]);
  const length = Math.min(Math.max(sample.length, 256), 2 ** 14);
  const detected = analyse(Uint8Array.from({ length }, (_, at) => sample[at % sample.length]));
  const confidence = (page: CodePage): number =>
    Math.max(MERELY_VALID, detected.find(({ name }) => page.detectedAs.test(name))?.confidence ?? 0);
  return pages.toSorted((a, b) => confidence(b) - confidence(a));
}

/** UTF-8 into which some text of another program was pasted. */
export function decodeWithStrayBytes(bytes: Uint8Array): string {
  const text = asByteString(bytes);
  const pattern = new RegExp(`(${UTF8_SEQUENCES.source})|[\\x80-\\xff]`, 'g');
  const decodeRun = (run: string, valid: string | undefined): string =>
    (valid && decodeAs('utf-8', bytesOf(run))) ?? decodeAs('windows-1252', bytesOf(run)) ?? '\ufffd';
  return text.replace(pattern, decodeRun);
}

function decodeIn(page: CodePage, bytes: Uint8Array): string | undefined {
  return page === MOSTLY_UTF8 ? decodeWithStrayBytes(bytes) : decodeAs(page.encoding, bytes);
}

function plausibleShare(page: CodePage, pieces: readonly Uint8Array[]): number {
  return pieces.filter((piece) => isPlausible(page, piece)).length / (pieces.length || 1);
}

function isPlausible(page: CodePage, piece: Uint8Array): boolean {
  // One stray byte in a file that is otherwise UTF-8 says nothing about the encoding.
  if (page === MOSTLY_UTF8 && /^[\0-\x7f]*[\x80-\xff][\0-\x7f]*$/.test(asByteString(piece))) return true;
  const words = decodeIn(page, piece)
    ?.replace(PUNCTUATION, ' ')
    .match(/[a-zA-Z\P{ASCII}]+|^/gu);
  return words?.every((word) => !/\P{ASCII}/u.test(word) || page.allows(word)) ?? false;
}

/** The different runs between spaces and separators that have such a byte. No code page uses those within a character. */
function piecesBeyondAscii(bytes: Uint8Array): Uint8Array[] {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - 100);
  const pieces = asByteString(bytes.subarray(start, start + SAMPLE_BYTES)).split(/[\t\n\r ",;]+/);
  return [...new Set(pieces.filter((piece) => /[\x80-\xff]/.test(piece)))]
    .slice(0, MOST_PIECES)
    .map((piece) => bytesOf(piece.slice(0, 400)));
}

function asByteString(bytes: Uint8Array): string {
  return new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));
}

function bytesOf(byteString: string): Uint8Array {
  return Uint8Array.from(byteString, (character) => character.charCodeAt(0));
}
