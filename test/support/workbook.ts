import assert from 'node:assert/strict';
import { strFromU8, unzipSync } from 'fflate';

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The rows of each sheet of a workbook that EPS wrote, read without EPS. Text is a string, and no cell may be a formula. */
export function sheetsIn(bytes: Uint8Array) {
  const parts = unzipSync(bytes);
  const found = (part, pattern) => [...(typeof part === 'string' ? part : strFromU8(part)).matchAll(pattern)];
  const strings = found(parts['xl/sharedStrings.xml'], /<t[^>]*>(.*?)<\/t>/gs).map(([, text]) =>
    text
      .replace(/&(\w+);/g, (_, name) => ENTITIES[name])
      .replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16))),
  );
  const sheets = found(parts['xl/workbook.xml'], /<sheet [^>]*name="(.*?)"/g).map(([, name], index) => {
    const sheet = parts[`xl/worksheets/sheet${index + 1}.xml`];
    assert.deepEqual(found(sheet, /<f[ >]/g), []);
    const cellsOf = (row) =>
      found(row, /<c ([^>]*)><v>(.*?)<\/v>/g).map(([, tag, value]) =>
        tag.includes('t="s"') ? strings[value] : Number(value),
      );
    return [name, found(sheet, /<row[^>]*>(.*?)<\/row>/gs).map(([, row]) => cellsOf(row))];
  });
  return Object.fromEntries(sheets);
}
