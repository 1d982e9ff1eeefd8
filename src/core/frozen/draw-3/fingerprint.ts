import { positionsOf } from '../../choices.js';
import type { Economy } from '../../economy.js';
import { positions } from '../../sets.js';
import { exactText, paperFingerprint } from '../draw-1/fingerprint.js';
import { widerListData } from '../draw-2/fingerprint.js';

/** As that of the wider rule, with the aim, the fixed units, the periods, the whole shape of each bound, and the position of each tier. */
export function evenFingerprint(economy: Economy): string {
  const { bounds, placesEveryone, aim = null, tieSeed = null, fixed = [], periods = null } = economy.rules;
  const groups = positions([...new Set(bounds.flatMap(({ group }) => (group ? [group] : [])))]);
  const boundsData = bounds.map(({ goods, group, isForEach, least, most }) => [
    goods,
    group ? groups.get(group) : null,
    isForEach,
    ...[least, most].map((end) => (end ? exactText(end) : null)),
  ]);
  return paperFingerprint(
    economy,
    [
      [
        'eps-draw-3',
        [...groups.keys()],
        boundsData,
        placesEveryone,
        aim,
        tieSeed,
        [...fixed].map(([agent, holdings]) => [agent, holdings.map(({ good, units }) => [good, units])]),
        periods,
      ],
    ],
    (agent) => `${widerListData(economy.agents, agent)} ${positionsOf(economy, agent).join()}`,
  );
}
