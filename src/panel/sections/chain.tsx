import type { VNode } from 'preact';
import type { LinkView, Overview } from '../../report/panel-data.js';
import { classes, useFigure } from '../figure.js';
import { TabStop } from '../parts/tab-stop.js';
import { Equals, GoodList, QuantityText } from '../parts/text.js';
import { WindowedTable } from '../parts/windowed-table.js';

/** Deeper boxes than this leave no room for their contents in a narrow panel. */
const mostNestedBoxes = 6;

export function hasLongChain({ chain }: Overview): boolean {
  return chain.length > mostNestedBoxes;
}

export function Chain(): VNode {
  const { overview } = useFigure();
  const { chain, goods } = overview;
  const neverTight = [...goods.keys()].filter((good) => goods[good].ranOutAt === undefined && !goods[good].isClosed);
  const isLong = hasLongChain(overview);
  return (
    <>
      {isLong ? (
        <LinkTable />
      ) : (
        chain.length > 0 && (
          <TabStop label="Tight sets">
            <NestedSet link={chain.length - 1} />
          </TabStop>
        )
      )}
      {neverTight.length > 0 && (
        <TabStop class="left-over" label="Goods that never ran out">
          <span class="quiet">Never ran out:</span> <GoodList goods={neverTight} most={8} />
        </TabStop>
      )}
      <p class="note">
        {chain.length === 0 ? (
          'No set of goods reaches its rank, so the chain is empty.'
        ) : (
          <>
            A set is tight, and its goods run out, when the amount eaten <var>x</var> reaches its rank <var>ρ</var>.
          </>
        )}
      </p>
    </>
  );
}

function NestedSet({ link }: { link: number }): VNode {
  const { overview, replay } = useFigure();
  const { stage, goods, rank, quotas } = overview.chain[link];
  const isTight = stage <= replay.stage;
  const set = <SetName link={link} />;
  return (
    <div class={classes({ 'tight-set': true, pending: !isTight })}>
      {link > 0 && <NestedSet link={link - 1} />}
      <GoodList goods={goods} most={12} />
      <p>
        <span>
          <strong>{set}</strong> tight from <var>t</var>
          <Equals to={overview.times[stage]} />
        </span>{' '}
        <span>
          <var>x</var>({set}) {isTight ? '=' : '<'} <var>ρ</var>({set})
          <Equals to={rank} />
        </span>
        <Quotas quotas={quotas} />
      </p>
    </div>
  );
}

/** Each row adds to the set above it, and its bar reaches at least as far, so the nesting shows as a staircase. */
function LinkTable(): VNode {
  const { overview, replay } = useFigure();
  const { chain, times } = overview;
  const largestRank = chain[chain.length - 1].rank.value || 1;
  const reached = chain.findLastIndex(({ stage }) => stage <= replay.stage);

  const cellsAt = (link: number): VNode => {
    const { stage, goods, rank, quotas } = chain[link];
    const pending = link > reached;
    return (
      <>
        <th scope="row" class={classes({ pending })} aria-description={pending ? 'not tight yet' : undefined}>
          <SetName link={link} />
        </th>
        <td class="figures">
          <QuantityText of={times[stage]} />
        </td>
        <td class="figures">
          <QuantityText of={rank} />
        </td>
        <td class="staircase">
          <div class={classes({ bar: true, pending })} style={{ width: `${(100 * rank.value) / largestRank}%` }} />
        </td>
        <td class="fill">
          {link > 0 && (
            <span class="quiet">
              <SetName link={link - 1} /> ∪{' '}
            </span>
          )}
          <GoodList key={link} goods={goods} most={3} />
          <Quotas quotas={quotas} />
        </td>
      </>
    );
  };
  const head = (
    <>
      <th>Set</th>
      <th class="figures">Tight at</th>
      <th colSpan={2}>
        <var>x</var>(<var>S</var>) = <var>ρ</var>(<var>S</var>)
      </th>
      <th>Goods added</th>
    </>
  );
  const follow = replay.isEnd ? undefined : Math.max(0, reached);
  return <WindowedTable label="Tight sets" total={chain.length} head={head} cellsAt={cellsAt} follow={follow} />;
}

function Quotas({ quotas }: Pick<LinkView, 'quotas'>): VNode | null {
  return quotas.length === 0 ? null : <span class="under-quota"> under {quotas.join(' and ')}</span>;
}

function SetName({ link }: { link: number }): VNode {
  return (
    <>
      <var>S</var>
      <sub>{link + 1}</sub>
    </>
  );
}
