import assert from 'node:assert/strict';
import { lastStepsOnCycles } from '../../src/core/allocations/last-steps.js';
import { upTo } from '../reference/polymatroid.js';
import { forRandomCases } from '../support/dice.js';

describe('the last step at which an arc is on a cycle', () => {
  it(
    'is what a search at every step finds',
    forRandomCases(300, (random) => {
      const [nodeCount, finalStep] = [random.int(1, 9), random.int(0, 12)];
      const arcs = upTo(random.int(0, 25));
      const [tails, heads] = [0, 1].map(() => arcs.map(() => random.int(0, nodeCount - 1)));
      const lastSteps = arcs.map(() => random.int(-1, finalStep));
      const isOnCycle = (arc, step) => {
        const reached = new Set([heads[arc]]);
        for (const node of reached)
          for (const next of arcs) if (tails[next] === node && lastSteps[next] >= step) reached.add(heads[next]);
        return lastSteps[arc] >= step && reached.has(tails[arc]);
      };
      const asked = upTo(random.int(0, arcs.length));
      assert.deepEqual(
        [...lastStepsOnCycles({ nodeCount, tails, heads }, asked.length, lastSteps, finalStep)],
        asked.map((arc) => upTo(finalStep + 1).findLastIndex((step) => isOnCycle(arc, step))),
      );
    }),
  );
});
