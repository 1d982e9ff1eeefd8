import { Random } from '../../src/core/frozen/random.js';
import { draw } from '../../src/index.js';
import { F, upTo } from '../reference/polymatroid.js';

export const asMatrix = ({ agents, goodCount }, assignment) =>
  agents.map((_, agent) => upTo(goodCount).map((good) => F(assignment.get(`p${agent}`).get(`g${good}`) ?? 0)));
export const plain = (assignment) => JSON.stringify([...assignment].map(([agent, goods]) => [agent, ...goods]));

/** Follows every way that the coin can fall, and so gives the exact distribution of the draw. */
export function everyDraw(economy) {
  const { tossCoin } = Random.prototype;
  const outcomes = [];
  try {
    for (const waiting = [[]]; waiting.length > 0;) {
      const tosses = waiting.pop();
      let [probability, used] = [F(1), 0];
      Random.prototype.tossCoin = (part, whole) => {
        if (used === tosses.length) {
          waiting.push([...tosses, false]);
          tosses.push(true);
        }
        probability = probability.mul(F(tosses[used] ? part : whole - part, whole));
        return tosses[used++];
      };
      const { assignment } = draw(economy, 'unused');
      outcomes.push({ probability, assignment });
    }
  } finally {
    Random.prototype.tossCoin = tossCoin;
  }
  return outcomes;
}
