import { priorityOf, speedOf } from '../../core/agents.js';
import { countedPositionsOf } from '../../core/choices.js';
import { spelledTiersOf, statedAgentsOf } from '../../core/economy.js';
import { dep } from '../../core/polymatroid/polymatroid.js';
import { compare, ZERO, type Ratio } from '../../core/ratio.js';
import { eatenPartOf, NEVER, tierAmounts, totalOf } from '../../core/result.js';
import { closedGoodsOf } from '../../core/rules.js';
import { markdown } from '../../report/escape.js';
import { chainInALine, NO_CHAIN } from '../../report/formats/matrix-table.js';
import { SPLIT_NOTE } from '../../report/notes.js';
import { policyFiguresOf } from '../../solving/policies.js';
import { boundText, quotasBehind, sharedQuota, visitEndText } from '../../text/endings.js';
import { quantity, readable, shareText, type NumberStyle } from '../../text/numbers.js';
import { counted, firstOf, goodsText, ordinal, setText } from '../../text/phrases.js';
import type { SolvedVersion } from '../solved-version.js';

const MOST_ROWS = 12;

/** What a result says about a name, as paragraphs of Markdown. There are none for a name that it does not know. */
export class ResultTexts {
  constructor(
    private readonly solved: SolvedVersion,
    private readonly numbers: NumberStyle,
  ) {}

  agent(name: string): string[] {
    const { result } = this.solved;
    const agent = this.indexOf('agent', name);
    if (agent === undefined) return [];
    const { economy, trace } = result;
    const { shares, unmet } = eatenPartOf(result).row(agent);
    const period = (from: number, to: number): string =>
      `from time ${this.show(trace.times[from])} to ${this.show(trace.times[to])}`;
    const visits = this.solved.endings.visits(agent, true);
    const rows = visits.map((visit) => {
      const held = shares.filter(({ choice }) => choice === visit.choice);
      const amounts = firstOf(
        held,
        MOST_ROWS,
        ({ good, amount }) => `**${this.share(amount)}** of ${this.goodName(good)}`,
      );
      return `${amounts.join(' and ')}, ${period(visit.from, visit.to)}, when ${markdown(visitEndText(visit, economy))}`;
    });
    const turn = trace.turn(agent);
    if (unmet.n > 0n) rows.push(`**${this.share(unmet)}** unmet, ${period(visits.at(-1)?.to ?? turn.from, turn.to)}`);
    const againstAim = spelledTiersOf(economy, agent)
      .slice(0, unmet.n > 0n ? undefined : visits.at(-1)?.choice)
      .flatMap((goods, tier) => (trace.isAgainstAim(agent, tier) ? goods : []));
    const fixed = (economy.rules.fixed?.get(agent) ?? []).map(
      ({ good, units }) => `**${units}** of ${this.goodName(good)}, fixed`,
    );
    const priority = priorityOf(economy.agents, agent);
    const speed = speedOf(economy.agents, agent);
    const facts = [
      `Demand ${statedAgentsOf(economy).demands[agent]}`,
      Number.isFinite(priority) && `priority ${priority}`,
      speed > 1 && `speed ${speed}`,
    ];
    return [
      facts.filter(Boolean).join(', '),
      ...bullets([...fixed, ...rows]),
      ...(againstAim.length > 0 ? [`The aim rules out ${markdown(goodsText(againstAim, economy.goodNames, 6))}.`] : []),
      ...(visits.some(({ goods }) => goods.length > 1) ? [SPLIT_NOTE] : []),
      '**In plain words**',
      ...bullets(this.solved.explanations.sentences(agent).map(markdown)),
    ];
  }

  place(agentName: string, goodName: string): string[] {
    const { result } = this.solved;
    const agent = this.indexOf('agent', agentName);
    const good = this.indexOf('good', goodName);
    if (agent === undefined || good === undefined) return [];
    const tiers = tierAmounts(result, agent);
    const place = tiers.findIndex(({ goods }) => goods.includes(good));
    if (place < 0) return [];
    const position = ordinal(countedPositionsOf(result.economy, agent)[place] || place + 1);
    const share = this.share(result.row(agent).shares.find((share) => share.good === good)?.amount ?? ZERO);
    const held = tiers.slice(0, place + 1).reduce((sum, { amount }) => sum + amount.n, 0n);
    const surplus = this.share({ n: held, d: result.denominator * BigInt(result.economy.agents.demands[agent]) });
    const { goods, amount } = tiers[place];
    const choice =
      goods.length === 1
        ? `its ${position} choice`
        : `this good, and **${this.share(amount)}** of the ${counted(goods.length)} goods that are tied as its ${position} choice`;
    return [
      `Agent ${markdown(agentName)} gets **${share}** of ${choice}.`,
      `Its surplus, the part of its demand met by this good or ${goods.length === 1 ? 'better' : 'any that is at least as good'}, is F = ${surplus}.`,
    ];
  }

  good(name: string): string[] {
    const { result, dependence } = this.solved;
    const good = this.indexOf('good', name);
    if (good === undefined) return [];
    if (closedGoodsOf(result.economy.rules).includes(good)) return ['It is closed, so none of it is handed out.'];
    const { agentNames, goodNames } = result.economy;
    const rows: string[] = [];
    let holders = 0;
    for (let agent = 0; agent < agentNames.length; agent++) {
      const share = result.row(agent).shares.find((share) => share.good === good);
      if (share && holders++ < MOST_ROWS)
        rows.push(`agent ${markdown(agentNames[agent])} gets **${this.share(share.amount)}**`);
    }
    const stage = result.trace.ranOutAt(good);
    const quota = sharedQuota(this.solved.endings.quotaBehind(good), result.economy);
    const cause = quota ? `, under ${markdown(boundText('quota', quota, result.economy))}` : '';
    const fate =
      stage === NEVER ? 'It does not run out.' : `It runs out at time ${this.show(result.trace.times[stage])}${cause}.`;
    const rivals =
      stage === NEVER
        ? []
        : [
            markdown(`dep(x, ${name}) = ${setText(dep(dependence, good), goodNames)}`) +
              ', the least tight set that holds it.',
          ];
    return [
      `Total ${this.show(totalOf(result, [good]))}, held by ${counted(holders, 'agent')}. ${fate}`,
      ...rivals,
      ...bullets(rows, holders),
    ];
  }

  set(name: string): string[] {
    const goods = this.solved.analysis.namedSets?.get(name);
    const rank = this.solved.setRanks.get(name);
    if (!goods || !rank) return [];
    const used = totalOf(this.solved.result, goods);
    return [
      `The allocation uses ${this.show(used)} of its rank ${this.show(rank)}, so it is ${compare(used, rank) === 0 ? 'tight' : 'not tight'}.`,
    ];
  }

  allocation(name: string): string[] {
    const audit = this.solved.overview.audits.find(({ allocation }) => allocation === name);
    if (!audit) return [];
    const verdicts = audit.properties.map(
      ({ name, holds, reason = '' }) => `- ${name}: ${holds ? 'yes' : `**no.** ${markdown(reason)}`}`,
    );
    return [`It ${audit.equalsEps ? 'equals' : 'differs from'} the EPS allocation.`, verdicts.join('\n')];
  }

  aim(): string[] {
    const { result } = this.solved;
    if (!result.economy.rules.aim) return [];
    const { byChoice, unlisted, unmet, meanChoice } = policyFiguresOf(result);
    const amounts = [
      ...byChoice.map((amount, choice) => ({ amount, label: `${ordinal(choice + 1)} choice` })),
      { amount: unlisted, label: 'not listed' },
      { amount: unmet, label: 'unmet' },
    ].filter(({ amount }) => amount.n > 0n);
    return [
      `${meanChoice ? `The mean choice is ${this.show(meanChoice)}. ` : ''}On average, this is handed out:`,
      ...bullets(amounts.map(({ amount, label }) => `${label}: **${this.show(amount)}**`)),
    ];
  }

  chain(): string[] {
    const { result } = this.solved;
    const { goodNames } = result.economy;
    if (result.trace.chain().length === 0) return [NO_CHAIN];
    const line = chainInALine(result);
    const rows = result.trace
      .chain()
      .slice(0, MOST_ROWS)
      .map(({ goods, stage, rank }) => {
        const quotas = quotasBehind(goods, this.solved.endings, result.economy);
        return `time ${this.show(result.trace.times[stage])} adds ${markdown(goodsText(goods, goodNames, 6))}, for a rank of ${this.show(rank)}${quotas.length > 0 ? `, under ${markdown(quotas.join(' and '))}` : ''}`;
      });
    return [`**Tight chain**${line ? `: ${markdown(line)}` : ''}`, ...bullets(rows, result.trace.chain().length)];
  }

  private readonly show = (value: Ratio): string => readable(value, this.numbers);

  private readonly share = (value: Ratio): string => shareText(quantity(value), this.numbers);

  private goodName(good: number): string {
    return markdown(this.solved.result.economy.goodNames[good]);
  }

  private indexOf(kind: 'agent' | 'good', name: string): number | undefined {
    const definition = this.solved.analysis.scope.lookUp(kind === 'good' ? 'value' : kind, name);
    if (definition?.kind !== kind) return undefined;
    return kind === 'agent' ? this.solved.analysis.scope.participant(definition.index) : definition.index;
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
