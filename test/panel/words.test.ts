import assert from 'node:assert/strict';
import { abridged } from '../../src/panel/logic/words.js';
import { ordinal } from '../../src/text/phrases.js';

describe('Words in the panel', () => {
  it('keeps the number of a name that is cut, whole or not at all', () => {
    const cuts = [11, 8, 4, 2].map((room) => abridged('Project 126', room));
    assert.deepEqual(cuts, ['Project 126', 'Pro…126', '126', '']);
  });

  it('cuts other names at the end, and never inside a letter', () => {
    assert.deepEqual([abridged('algebra', 5), abridged('𝔞𝔟𝔠𝔡𝔢𝔣', 4)], ['alg…', '𝔞𝔟…']);
  });

  it('writes places in a list as ordinals', () => {
    assert.equal([1, 2, 3, 4, 11, 22].map(ordinal).join(' '), '1st 2nd 3rd 4th 11th 22nd');
  });
});
