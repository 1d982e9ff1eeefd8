import { F } from './polymatroid.js';

const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));

/** Fractions as whole numbers in the same proportion. */
function inWholeNumbers(row) {
  const common = row.reduce((all, { d }) => (all / gcd(all, d)) * d, 1n);
  return row.map(({ s, n, d }) => s * n * (common / d));
}

/**
 * The greatest objective · x with x ≥ 0 and row · x ≤ bound for each `[row, bound]`, as `{ value, x }`, or undefined if
 * no x fits. It must be bounded. This is the two-phase simplex method with Bland's rule, on a dictionary of whole numbers.
 */
export function maximise(objective, constraints) {
  const width = objective.length;
  // A row [b, a₀, …] says that a basic variable is (b + Σ aⱼ × nonbasic j) / scale. Variable 0 serves the first phase.
  const rows = constraints.map(([row, bound]) => {
    const [b, ...a] = inWholeNumbers([bound, ...row.map((value) => value.neg())]);
    return [b, 1n, ...a];
  });
  const goals = [
    [0n, -1n, ...objective.map(() => 0n)],
    [0n, 0n, ...inWholeNumbers(objective)],
  ];
  const nonbasic = [...Array(width + 1).keys()];
  const basic = rows.map((_, index) => width + 1 + index);
  let scale = 1n;

  const pivot = (leaving, column) => {
    const source = rows[leaving];
    const p = source[column];
    const sign = p < 0n ? -1n : 1n;
    for (const row of [...rows, ...goals]) {
      if (row === source) continue;
      const factor = row[column];
      for (let j = 0; j < row.length; j++)
        row[j] = j === column ? sign * factor : (sign * (row[j] * p - factor * source[j])) / scale;
    }
    for (let j = 0; j < source.length; j++) source[j] = j === column ? sign * scale : -sign * source[j];
    scale = sign * p;
    [basic[leaving], nonbasic[column - 1]] = [nonbasic[column - 1], basic[leaving]];
  };
  const improve = (goal, mayEnter) => {
    for (;;) {
      const [entering] = nonbasic.filter((variable, j) => goal[j + 1] > 0n && mayEnter(variable)).sort((a, b) => a - b);
      if (entering === undefined) return;
      const column = nonbasic.indexOf(entering) + 1;
      const [leaving] = [...rows.keys()]
        .filter((index) => rows[index][column] < 0n)
        .sort((i, k) => Number(rows[k][0] * rows[i][column] - rows[i][0] * rows[k][column]) || basic[i] - basic[k]);
      pivot(leaving, column);
    }
  };

  const worst = [...rows.keys()].reduce((a, b) => (rows[b][0] < rows[a][0] ? b : a), 0);
  if (rows[worst][0] < 0n) {
    pivot(worst, 1);
    improve(goals[0], () => true);
    if (goals[0][0] < 0n) return undefined;
    const stuck = basic.indexOf(0);
    if (stuck >= 0)
      pivot(
        stuck,
        rows[stuck].findIndex((value, j) => j > 0 && value !== 0n),
      );
  }
  improve(goals[1], (variable) => variable !== 0);
  const x = objective.map((_, j) => (basic.includes(j + 1) ? F(rows[basic.indexOf(j + 1)][0], scale) : F(0)));
  return { value: x.reduce((total, amount, j) => total.add(amount.mul(objective[j])), F(0)), x };
}
