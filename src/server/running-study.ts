import type { Refusal } from '../core/refusal.js';
import type { StudyProgress } from '../report/study-data.js';
import type { Jobs } from './jobs.js';
import type { WorkerPool } from './worker-pool.js';

/** A request for a study is answered within this time, with its progress if it is not done. */
const ANSWER_WITHIN_MS = 400;
/** Work that nobody has asked about for this long is ended. So none outlives its panel, its document or its result. */
const FORGOTTEN_AFTER_MS = 3_000;

type StudyKind = 'close' | 'compare' | 'policies' | 'misreport';
type Outcome<Kind extends StudyKind> = Jobs[Kind][1] | Refusal | undefined;

/** For each economy, the last study of each kind. */
const studies = new WeakMap<object, Map<StudyKind, RunningStudy<StudyKind>>>();

/** Starts the study unless it is under way or done, and waits a moment for it. `cancel` ends it instead. */
export function followStudy<Kind extends StudyKind>(
  workers: WorkerPool,
  kind: Kind,
  input: Jobs[Kind][0],
  cancel = false,
): Promise<Outcome<Kind> | StudyProgress> {
  const { economy, ...options } = input;
  const key = JSON.stringify(options);
  if (!studies.has(economy)) studies.set(economy, new Map());
  const ofEconomy = studies.get(economy)!;
  let study = ofEconomy.get(kind) as RunningStudy<Kind> | undefined;
  if (cancel || study?.key !== key) study?.end();
  if (cancel) return Promise.resolve({ percent: 0 });
  if (!study || study.isEnded) ofEconomy.set(kind, (study = new RunningStudy(workers, kind, input, key)));
  return study.outcomeOrProgress();
}

class RunningStudy<Kind extends StudyKind> {
  private readonly ending = new AbortController();
  private readonly outcome: Promise<Outcome<Kind>>;
  private percent = 0;
  private forgetting?: ReturnType<typeof setTimeout>;

  constructor(
    workers: WorkerPool,
    kind: Kind,
    input: Jobs[Kind][0],
    readonly key: string,
  ) {
    this.outcome = workers.run(kind, input, this.ending.signal, ({ percent }) => (this.percent = percent));
  }

  get isEnded(): boolean {
    return this.ending.signal.aborted;
  }

  end(): void {
    this.ending.abort();
  }

  async outcomeOrProgress(): Promise<Outcome<Kind> | StudyProgress> {
    clearTimeout(this.forgetting);
    const progress = new Promise<StudyProgress>((resolve) =>
      setTimeout(() => resolve({ percent: this.percent }), ANSWER_WITHIN_MS),
    );
    const answer = await Promise.race([this.outcome, progress]);
    clearTimeout(this.forgetting);
    if (answer && 'percent' in answer) this.forgetting = setTimeout(() => this.end(), FORGOTTEN_AFTER_MS);
    return answer;
  }
}
