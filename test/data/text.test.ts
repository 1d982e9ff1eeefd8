import assert from 'node:assert/strict';
import { readAgents } from '../../src/data/agents.js';
import { decodeText } from '../../src/data/decode.js';
import { nearestName } from '../../src/data/nearest.js';
import { checkAgents, COURSES, fileOf, refuseAgents, rowsOf } from './support.js';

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

  it('warns of another code page', () =>
    checkAgents(fileOf(Buffer.from('Name,1st\nÈâàí,Algebra', 'latin1')), ['Èâàí: Algebra'], {
      warnings: ['odd-encoding'],
    }));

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
