const PIECES = [
  ...'(){}|,:=<>+-*/^&"\\\n∅∈ρ≻\0\ud800',
  ...'goods set let weight agent quota rank allocation each all in if then else not and or only from min floor demands prefers X a b'.split(
    ' ',
  ),
  ...['0', '1', '2', '1/3', '0.5', '10^400', '9^9^9', '/*', '//', '__proto__', '|X|', '{}', '"x.csv"'],
];

/** The text with a few slips: words dropped, swapped, replaced, or brought in from other samples. */
export function mutate(random, text, samples) {
  const wordsOf = (source) => source.match(/[\p{L}\d]+\s*|[^]\s*/gu);
  const words = wordsOf(text);
  for (let count = random.int(1, 3); count > 0; count--) {
    const at = random.int(0, words.length - 1);
    const other = wordsOf(random.pick(samples));
    const from = random.int(0, other.length - 1);
    random.pick([
      () => words.splice(at, random.int(1, 4)),
      () => words.splice(at, random.int(0, 1), `${random.pick(PIECES)} `),
      () => words.splice(at, random.int(0, 3), ...other.slice(from, from + random.int(1, 12))),
      () => words.splice(at, 1, random.pick(words)),
      () =>
        words.forEach(
          (word, index) => /^\d/.test(word) && random.chance(0.2) && (words[index] = `${random.int(0, 9)} `),
        ),
    ])();
  }
  return words.join('');
}
