import assert from 'node:assert/strict';
import { nearestName } from '../../src/data/problems.js';
import { decodeText } from '../../src/text/decode.js';
import { readAgents } from './readers.js';
import { checkAgents, COURSES, errorOf, fileOf, linesOf, refuseAgents, rowsOf } from './support.js';

describe('decoding', () => {
  it('reads UTF-8 and UTF-16 with and without a mark', () => {
    const text = 'goods Zoë, 数学, 一, 😀\n';
    for (const marked of [text, `\uFEFF${text}`]) {
      const wide = Buffer.from(marked, 'utf16le');
      for (const bytes of [Buffer.from(marked), wide, Buffer.from(wide).swap16()])
        assert.equal(decodeText(bytes), text);
    }
    assert.equal(decodeText(new Uint8Array()), '');
  });

  it('reads all of Windows-1252', () => assert.equal(decodeText(Uint8Array.of(0x80, 0x92, 0x9c, 0xe9)), '€’œé'));

  it('gives up on binary files', () => {
    const picture = Uint8Array.of(
      0x89,
      0x50,
      0x4e,
      0x47,
      13,
      10,
      26,
      10,
      0,
      0,
      0,
      13,
      0x49,
      0x48,
      0x44,
      0x52,
      0,
      0,
      0,
      1,
    );
    for (const bytes of [picture, new Uint8Array(64), Uint8Array.of(1, 2, 3, 4, 5)])
      assert.equal(decodeText(bytes), undefined);
  });
});

describe('the nearest name', () => {
  it('is offered only when close', () => {
    assert.equal(nearestName('algerba', COURSES), 'Algebra');
    assert.equal(nearestName('ML', ['mm', 'ml']), 'ml');
    assert.equal(nearestName('History', COURSES), undefined);
    assert.equal(nearestName('x', ['a', 'b']), undefined);
  });
});

describe('delimited text', () => {
  it('honours a sep= line, and asks for one when two separators fit', async () => {
    const text = 'Name;1st choice, if any\nSmith, J;Algebra';
    await refuseAgents(text, 'unclear-separator', /sep=/);
    await checkAgents(`sep=;\r\n${text}`, ['Smith, J: Algebra']);
  });

  // Each name as its code page has it, in hexadecimal.
  const CODE_PAGES = [
    ['shift_jis', ['山田太郎', '8e52936391be9859'], ['さとう', '82b382c682a4']],
    ['gbk', ['学生一', 'd1a7c9fad2bb'], ['学生二', 'd1a7c9fab6fe']],
    ['gbk', ['王小明', 'cdf5d0a1c3f7'], ['李华', 'c0eebbaa']],
    ['euc-kr', ['학생일', 'c7d0bbfdc0cf'], ['학생이', 'c7d0bbfdc0cc']],
    ['big5', ['學生一', 'bec7a5cda440'], ['陳大文', 'b3afa46aa4e5']],
    ['windows-1250', ['Łukasz', 'a3756b61737a'], ['Żółć', 'aff3b3e6']],
    ['windows-1250', ['Jiří', '4a69f8ed'], ['Dvořák', '44766ff8e16b']],
    ['windows-1251', ['Иван', 'c8e2e0ed'], ['Мария', 'cce0f0e8ff']],
    ['windows-1253', ['Γιώργος', 'c3e9fef1e3eff2'], ['Μαρία', 'cce1f1dfe1']],
    [
      'windows-1252',
      ['Søren Ødegård', '53f872656e20d8646567e57264'],
      ['Conceição', '436f6e636569e7e36f'],
      ['O’Brien', '4f92427269656e'],
      ['Þórður', 'def372f07572'],
    ],
  ];
  for (const [encoding, ...names] of CODE_PAGES) {
    it(`reads ${encoding}`, async () => {
      const rows = names.map(([, hex]) => Buffer.concat([Buffer.from(hex, 'hex'), Buffer.from(',Algebra\n')]));
      const file = fileOf(Buffer.concat([Buffer.from('Name,1st\n'), ...rows]));
      assert.deepEqual(
        (await readAgents(file, {}, COURSES)).rows?.names,
        names.map(([name]) => name),
      );
      await checkAgents(
        file,
        names.map(([name]) => `${name}: Algebra`),
        { columns: { encoding: [encoding] } },
      );
    });
  }

  it('offers the other code pages when it is unsure', async () => {
    const [{ code, offers }] = (await readAgents(fileOf(Buffer.from('Name,1st\nÈâàí,Algebra', 'latin1')), {}, COURSES))
      .problems;
    assert.equal(code, 'odd-encoding');
    assert.deepEqual([offers[0].firstRow, offers.at(-1)!.firstRow], ['Иван: Algebra', 'Èâàí: Algebra']);
  });

  it('reads UTF-8 with a stray byte', () =>
    checkAgents(
      fileOf(
        Buffer.concat([Buffer.from('Name,1st\nZoë,Algebra\n学生,Algebra\n'), Buffer.from('René,Biology', 'latin1')]),
      ),
      ['Zoë: Algebra', '学生: Algebra', 'René: Biology'],
      { warnings: ['odd-encoding'] },
    ));

  it('drops the fences around a pasted table', () => checkAgents('```csv\nName,1st\na,Algebra\n```\n', ['a: Algebra']));

  it('allows spaces around quotes', () => checkAgents('Name, 1st\n "b, ""c""" , "Algebra"', ['b, "c": Algebra']));

  it('refuses a quotation that would swallow rows', () =>
    refuseAgents('Name,1st,Notes\na,Algebra,"oops\nb,Biology,\n', 'bad-quotes', /row 2/));

  it('refuses other kinds of file', async () => {
    await refuseAgents(fileOf(new Uint8Array(100)), 'unreadable-file', /binary/);
    await refuseAgents('<!DOCTYPE html><title>Sign in</title>', 'unreadable-file');
    await refuseAgents(fileOf(new Uint8Array(512 * 2 ** 20 + 1)), 'too-large', /512 MB/);
  });

  it('shortens long cells in messages', async () => {
    const message = await refuseAgents(`Name,1st,2nd\na,Algebra,${'x'.repeat(100_000)}`, 'unknown-name');
    assert.ok(message.length < 200);
  });

  it('reads a long file whole, with line breaks inside cells', async () => {
    const lines = Array.from({ length: 20_000 }, (_, at) => `"s${at}" ,"one\n""two""",${COURSES[at % 3]}`);
    const { names, rows, agents } = rowsOf(
      await readAgents(fileOf(`Name,Notes,1st\n${lines.join('\n')}`), {}, COURSES),
    );
    assert.equal(names.length, 20_000);
    assert.ok(names.every((name, at) => name === `s${at}` && rows[at] === at + 2 && agents.lists[at] === at % 3));
  });
});

describe('a text file of many pieces', () => {
  const names = Array.from({ length: 30_000 }, (_, row) => `É ${row}${row % 7 === 0 ? ', "x"' : ''}`);
  const note = `"${'so\r\n'.repeat(45)}"`;
  const rows = names.map((name, row) => `"${name.replaceAll('"', '""')}", ${note},${COURSES[row % 3]}\r\n`);
  const read = (text) => readAgents(fileOf(text), { name: ['Name'], choices: ['Choice 1'] }, COURSES);

  it('is read whole, although quoted cells run across the cuts', async () => {
    const found = rowsOf(await read(`Name,Note,Choice 1\r\n${rows.join('')}\x1a`));
    assert.deepEqual(
      linesOf(found, COURSES),
      names.map((name, row) => `${name}: ${COURSES[row % 3]}`),
    );
    assert.equal(found.rows.at(-1), 30_001);
  });

  it('has a late fault told at its row', async () => {
    errorOf(await read(`Name,Note,Choice 1\n${rows.join('')}"open,,Algebra\n`), 'bad-quotes', /row 30002/);
  });
});
