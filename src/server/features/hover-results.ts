import { listOf } from '../../core/agents.js';
import { counted } from '../../core/counted.js';
import { NEVER } from '../../core/eating/schedule.js';
import { dep } from '../../core/polymatroid/dependence.js';
import { compare, ZERO, type Ratio } from '../../core/ratio.js';
import { markdown } from '../../report/escape.js';
import { chainInALine, NO_CHAIN } from '../../report/formats/matrix-table.js';
import { readable } from '../../report/numbers.js';
import { goodsText, ordinal, setText } from '../../report/phrases.js';
import type { NumberStyle } from '../../report/view.js';
import type { Result } from '../result.js';

const MOST_ROWS = 12;

/** What a result says about a name, as paragraphs of Markdown. There are none for a name that it does not know. */
export class ResultTexts {
  constructor(
    private readonly result: Result,
    private readonly numbers: NumberStyle,
  ) {}

  agent(name: string): string[] {
    const { solution } = this.result;
    const agent = this.indexOf('agent', name);
    if (agent === undefined) return [];
    const bites = solution.bites(agent);
    const hunger = solution.hunger(bites);
    const periods = [
      ...bites.map((bite) => [`of ${this.goodName(bite.good)}`, bite] as const),
      ...(hunger.from < hunger.to ? [['unmet', hunger] as const] : []),
    ];
    const rows = periods.map(([label, period]) => {
      const [share, from, to] = [
        solution.share(agent, period),
        solution.time(period.from),
        solution.time(period.to),
      ].map(this.show);
      return `**${share}** ${label}, from time ${from} to ${to}`;
    });
    return [`Demand ${solution.economy.agents.demands[agent]}`, ...bullets(rows)];
  }

  /** F of (22) is the time by which the agent had eaten all that it gets of this good and better ones. */
  place(agentName: string, goodName: string): string[] {
    const { solution } = this.result;
    const [agent, good] = [this.indexOf('agent', agentName), this.indexOf('good', goodName)];
    const place = agent === undefined || good === undefined ? -1 : listOf(solution.economy.agents, agent).indexOf(good);
    if (agent === undefined || place < 0) return [];
    const last = solution.bites(agent).findLast((bite) => bite.place <= place);
    const [share, surplus] = [
      last && last.good === good ? solution.share(agent, last) : ZERO,
      solution.time(last?.to ?? 0),
    ].map(this.show);
    return [
      `Agent ${markdown(agentName)} gets **${share}** of its ${ordinal(place + 1)} choice.`,
      `Its surplus, the part of its demand met by this good or better, is F = ${surplus}.`,
    ];
  }

  good(name: string): string[] {
    const { solution, schedule, dependence } = this.result;
    const good = this.indexOf('good', name);
    if (good === undefined) return [];
    const { agentNames, goodNames } = solution.economy;
    const rows: string[] = [];
    let holders = 0;
    for (let agent = 0; agent < agentNames.length; agent++) {
      const bite = solution.bites(agent).find((bite) => bite.good === good);
      if (bite && holders++ < MOST_ROWS)
        rows.push(`agent ${markdown(agentNames[agent])} gets **${this.show(solution.share(agent, bite))}**`);
    }
    const stage = schedule.exhaustedAt[good];
    const fate = stage === NEVER ? 'It does not run out.' : `It runs out at time ${this.show(solution.time(stage))}.`;
    const rivals =
      stage === NEVER
        ? []
        : [
            markdown(`dep(x, ${name}) = ${setText(dep(dependence, good), goodNames)}`) +
              ', the least tight set that holds it.',
          ];
    return [
      `Total ${this.show(solution.total(good))}, held by ${counted(holders, 'agent')}. ${fate}`,
      ...rivals,
      ...bullets(rows, holders),
    ];
  }

  set(name: string): string[] {
    const [goods, rank] = [this.result.analysis.namedSets?.get(name), this.result.setRanks.get(name)];
    if (!goods || !rank) return [];
    const used = this.result.solution.totalOver(goods);
    return [
      `The allocation uses ${this.show(used)} of its rank ${this.show(rank)}, so it is ${compare(used, rank) === 0 ? 'tight' : 'not tight'}.`,
    ];
  }

  allocation(name: string): string[] {
    const audit = this.result.overview.audits.find(({ allocation }) => allocation === name);
    if (!audit) return [];
    const verdicts = audit.properties.map(
      ({ name, holds, reason = '' }) => `- ${name}: ${holds ? 'yes' : `**no.** ${markdown(reason)}`}`,
    );
    return [`It ${audit.equalsEps ? 'equals' : 'differs from'} the EPS allocation.`, verdicts.join('\n')];
  }

  chain(): string[] {
    const { solution } = this.result;
    const { goodNames } = solution.economy;
    if (solution.chain.length === 0) return [NO_CHAIN];
    const line = chainInALine(solution);
    const rows = solution.chain
      .slice(0, MOST_ROWS)
      .map(
        ({ goods, stage, rank }) =>
          `time ${this.show(solution.time(stage))} adds ${markdown(goodsText(goods, goodNames, 6))}, for a rank of ${this.show(rank)}`,
      );
    return [`**Tight chain**${line ? `: ${markdown(line)}` : ''}`, ...bullets(rows, solution.chain.length)];
  }

  private readonly show = (value: Ratio): string => readable(value, this.numbers);

  private goodName(good: number): string {
    return markdown(this.result.solution.economy.goodNames[good]);
  }

  private indexOf(kind: 'agent' | 'good', name: string): number | undefined {
    const definition = this.result.analysis.scope.lookUp(kind === 'good' ? 'value' : kind, name);
    return definition?.kind === kind ? definition.index : undefined;
  }
}

/** Lists read well in every editor, while VS Code draws the tables of a hover with no space between columns. */
function bullets(items: readonly string[], total = items.length): string[] {
  const shown = [
    ...items.slice(0, MOST_ROWS),
    ...(total > MOST_ROWS ? [`and ${counted(total - MOST_ROWS)} more`] : []),
  ];
  return total === 0 ? [] : [shown.map((item) => `- ${item}`).join('\n')];
}
