// Economies that more than one suite needs.
import type { Files } from './workbench.js';

export const markupName = '<img src=x onerror=alert(1)>';
export const linkName = '[x](command:workbench.action.closeAllEditors)';
export const closingName = '</script><b>$(bug)';

export const hostileEconomy = `economy "${markupName}"
goods "${markupName}", "${linkName}"
agent "${linkName}" prefers "${markupName}" > "${linkName}"
agent "${closingName}" prefers "${markupName}" > "${linkName}"
`;

/** `crowd.eps`, with agents s1, s2, … who list four goods each, the early goods most often. */
export function crowd(agentCount: number, goodCount: number): Files {
  let state = 1;
  const random = (): number => (state = (state * 48271) % 2147483647) / 2147483647;
  const rows = Array.from({ length: agentCount }, (_, agent) => {
    const list = new Set<string>();
    while (list.size < 4) list.add(`g${1 + Math.floor(goodCount * random() ** 1.5)}`);
    return [`s${agent + 1}`, ...list].join(',');
  });
  const goods = Array.from({ length: goodCount }, (_, good) => `g${good + 1}`).join(', ');
  return {
    'crowd.csv': ['name,first,second,third,fourth', ...rows].join('\n'),
    'crowd.eps': `agents from "crowd.csv"\nquota each = ${Math.ceil((0.9 * agentCount) / goodCount)}\ngoods ${goods}\n`,
  };
}
