import assert from 'node:assert/strict';
import { fixtureFiles, understand } from './cases.js';

const FILES = fixtureFiles('encodings');
const namesIn = (means) =>
  means
    .split(' | ')
    .map((line) => line.split(':')[0])
    .join(' | ');
const doubtsIn = ({ problems }) => problems.filter(({ code }) => code === 'odd-encoding').map(({ message }) => message);

describe('a file in a code page', () => {
  for (const name of ['hk-stated', 'korean-cp949', 'macroman', 'turkish2']) {
    it(`has the names that a browser shows: ${name}`, async () => {
      const { means } = await understand(String(FILES[`${name}.eps`]), FILES);
      assert.equal(namesIn(means), String(FILES[`${name.replace('-stated', '')}.want`]));
    });
  }

  it('shows a name under each page that fits', async () => {
    const doubts = async (name) => doubtsIn(await understand(String(FILES[`${name}.eps`]), FILES)).join();
    assert.match(await doubts('turkish2'), /"Ayşe" is right.*Windows-1254.*"Ayþe" is right.*Windows-1252/);
    assert.match(await doubts('macroman'), /"Jörg" is right.*Macintosh.*"Jšrg" is right.*Windows-1252/);
  });

  it('does not take Western capitals for the punctuation of a Macintosh', async () => {
    for (const name of ['Émile', 'JOSÉmaria']) {
      const read = await understand('goods a\nagents from "r.csv"', {
        'r.csv': Buffer.from(`Name,1st\n${name},a`, 'latin1'),
      });
      assert.equal(namesIn(read.means), name);
      assert.doesNotMatch(doubtsIn(read).join(), /Macintosh/);
    }
  });
});
