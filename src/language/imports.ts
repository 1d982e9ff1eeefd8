import { describeReading } from '../data/describe.js';
import { doubtAdmissions } from '../data/doubts/admissions.js';
import { looseKey } from '../data/names.js';
import type { PlaceTargets } from '../data/places.js';
import { isPrefLib } from '../data/preflib/open.js';
import { isAboutGoodsNamed, nearestName, quoteCell } from '../data/problems.js';
import type {
  AgentRows,
  DataProblem,
  FileRead,
  GoodRow,
  PlaceRow,
  QuotaRow,
  QuotaTargets,
  Reading,
} from '../data/rows.js';
import {
  columnSettings,
  LIST_ROLES,
  ROLE_WORDS,
  ROLES,
  statementText,
  withChanges,
  type FileKind,
  type ImportSettings,
  type Role,
} from '../data/statement.js';
import type { RunDataTask } from '../data/tasks.js';
import { clip, messageOf } from '../text/phrases.js';
import type { DataImport } from './generated/ast.js';
import { once, type OpenedFile } from './import-cache.js';
import type { Problems } from './problem.js';
import { spanOf } from './spans.js';

/**
 * Gives the bytes of a data file by the path that the economy has for it, or rejects with a reason for the user.
 * If it gives the same array for a file that has not changed, the file is not parsed again.
 */
export type ReadFile = (path: string) => Promise<Uint8Array>;

export interface ImportReport {
  readonly statement: DataImport;
  /** How the file was read, if it was, as data and in words. */
  readonly reading?: Reading;
  readonly description?: string;
  readonly bytes?: Uint8Array;
}

export function importKind({ kind }: { readonly kind: string }): FileKind {
  if (['keep', 'improve', 'avoid'].includes(kind)) return 'places';
  return kind.startsWith('quota') ? 'quotas' : kind.startsWith('agent') ? 'agents' : 'goods';
}

/** The headings of the files of agents. */
export function agentHeadingsIn(reports: readonly ImportReport[]): string[] {
  const columns = reports.flatMap(({ reading }) => (reading?.kind === 'agents' ? reading.columns : []));
  return [...new Set(columns.flatMap(({ heading }) => heading || []))];
}

/** Reads the data files of one economy. Each method gives undefined when it has reported an error. */
export class Imports {
  readonly reports: ImportReport[] = [];
  private readonly opened = new Map<DataImport, OpenedFile | undefined>();
  private readonly goodsFiles: { statement: DataImport; opened: OpenedFile; rows: readonly GoodRow[] }[] = [];

  constructor(
    private readonly readFile: ReadFile,
    private readonly problems: Problems,
    private readonly run: RunDataTask,
  ) {}

  async goods(statement: DataImport): Promise<readonly GoodRow[] | undefined> {
    const opened = await this.open(statement);
    const rows = this.report(statement, opened, opened && (await this.readGoods(opened)));
    if (opened && rows) this.goodsFiles.push({ statement, opened, rows });
    return rows;
  }

  async quotas(statement: DataImport, targets: QuotaTargets): Promise<readonly QuotaRow[] | undefined> {
    const opened = await this.open(statement);
    const key = [targets.goods, [...targets.sets]];
    const reading = opened && this.read(opened, 'quotas', key, (...file) => this.run('readQuotas', ...file, targets));
    return this.report(statement, opened, await reading);
  }

  /** `columns` are those that groups go by. */
  async agents(
    statement: DataImport,
    goods: readonly string[],
    columns: readonly string[],
  ): Promise<AgentRows | undefined> {
    const opened = await this.open(statement);
    const read = opened && (await this.readAgents(opened, goods, columns));
    const isExplained =
      opened && read && !read.rows && (await this.suggestOtherNames(statement, opened, read.problems));
    for (const { statement: from, opened: list, rows } of this.goodsFiles)
      if (read?.reading) this.addProblems(from, doubtAdmissions(list.file.name, list.settings, rows, read.reading));
    return this.report(statement, opened, isExplained ? undefined : read);
  }

  async places(statement: DataImport, targets: PlaceTargets): Promise<readonly PlaceRow[] | undefined> {
    const opened = await this.open(statement);
    const start = `${statement.kind} places`;
    const reading =
      opened && this.read(opened, start, targets, (...file) => this.run('readPlaces', ...file, targets, start));
    return this.report(statement, opened, await reading);
  }

  /** The goods that a file of agents names. Its other problems are left to the reading of the agents. */
  async goodsNamedIn(statement: DataImport): Promise<readonly GoodRow[] | undefined> {
    const opened = await this.open(statement);
    const read = opened && (await this.readResponseGoods(opened));
    if (!read?.rows) return this.report(statement, opened, read);
    this.addProblems(statement, read.problems.filter(isAboutGoodsNamed));
    return read.rows;
  }

  /** Whether `goods from` names the file of these responses for want of a list, and not for a list that it holds. */
  async meansGoodsNamedIn(goods: DataImport, agents: DataImport): Promise<boolean> {
    if (goods.path.text !== agents.path.text) return false;
    const asGoods = await this.open(goods);
    const asAgents = await this.open(agents);
    if (!asGoods || !asAgents || isPrefLib(asGoods.file) || columnSettings(asGoods.settings).length > 0) return false;
    const listed = await this.readGoods(asGoods);
    const named = await this.readResponseGoods(asAgents);
    const listSheet = listed.reading?.sheet ?? asGoods.settings.sheet?.[0];
    const responseSheet = named.reading?.sheet ?? asAgents.settings.sheet?.[0];
    if (listSheet !== undefined && (responseSheet === undefined || looseKey(listSheet) !== looseKey(responseSheet)))
      return false;
    // The agents may rank one another, and then the column of their names is the list.
    const names = listed.rows?.map(({ name }) => name);
    return !names || !(await this.readAgents(asAgents, names, [], 'agents as goods')).rows;
  }

  /** Responses may name the goods by another column of the goods file, such as their codes. */
  private async suggestOtherNames(
    statement: DataImport,
    opened: OpenedFile,
    problems: readonly DataProblem[],
  ): Promise<boolean> {
    if (this.goodsFiles.length !== 1) return false;
    const [goods] = this.goodsFiles;
    const other = await once(
      opened,
      'other names',
      goods.rows.map(({ name, attributes }) => [name, attributes]),
      (file, settings) => this.run('findOtherNames', file, settings, goods.rows, problems),
    ).catch(() => undefined);
    if (!other) return false;
    const { file, settings } = goods.opened;
    const ignore = (settings.ignore ?? []).filter((column) => looseKey(column) !== looseKey(other.column));
    const text = statementText('goods', file.name, withChanges(settings, { name: [other.column], ignore }));
    const message = `${opened.file.name}: the goods are named here as in the column ${quoteCell(other.column)} of ${file.name}. To read them so${other.firstRow ? ` (${other.firstRow})` : ''}, write: ${text}`;
    const fixes = [{ title: `Name the goods by ${quoteCell(other.column)}`, span: spanOf(goods.statement), text }];
    this.problems.error(problems.find(({ severity }) => severity === 'error')!.code, spanOf(statement.path), message, {
      fixes,
    });
    return true;
  }

  private readGoods(opened: OpenedFile): Promise<FileRead<readonly GoodRow[]>> {
    return this.read(opened, 'goods', [], (file, settings) => this.run('readGoods', file, settings));
  }

  private readResponseGoods(opened: OpenedFile): Promise<FileRead<readonly GoodRow[]>> {
    return this.read(opened, 'goods named', [], (file, settings) => this.run('readResponseGoods', file, settings));
  }

  private readAgents(
    opened: OpenedFile,
    goods: readonly string[],
    columns: readonly string[],
    request = 'agents',
  ): Promise<FileRead<AgentRows>> {
    return this.read(opened, request, [goods, columns], (file, settings) =>
      this.run('readAgents', file, settings, goods, columns),
    );
  }

  private read<Rows>(...request: Parameters<typeof once<FileRead<Rows>>>): Promise<FileRead<Rows>> {
    return once(...request).catch((error: Error) => {
      const message = `${request[0].file.name} could not be read to the end. ${error.message}`;
      return { problems: [{ severity: 'error', code: 'unreadable-file', message, cause: message, offers: [] }] };
    });
  }

  private report<Rows>(
    statement: DataImport,
    opened: OpenedFile | undefined,
    read: FileRead<Rows> | undefined,
  ): Rows | undefined {
    const { rows, reading, problems = [] } = read ?? {};
    this.addProblems(statement, problems);
    const description = reading && `${statement.path.text}: ${describeReading(reading)}`;
    this.reports.push({ statement, bytes: opened?.file.bytes, reading, description });
    return rows;
  }

  private addProblems(statement: DataImport, problems: readonly DataProblem[]): void {
    for (const { severity, code, message, row, offers } of problems) {
      const fixes = offers.map(({ when, firstRow, statement: text, also }) => ({
        title: `If ${when}${firstRow && ` (${firstRow})`}`,
        span: spanOf(statement),
        text: also ? `${text}\n${also}` : text,
      }));
      const isProvidedFor =
        code === 'empty-list' && statement.$container.statements.some(({ $type }) => $type === 'UnlistedLast');
      this.problems.add(isProvidedFor ? 'info' : severity, () => ({
        code,
        message,
        span: spanOf(statement.path),
        related:
          row === undefined
            ? undefined
            : [{ path: statement.path.text, row, message: 'This is the first row concerned.' }],
        ...(fixes.length > 0 && { fixes }),
      }));
    }
  }

  /** A statement is opened once, so that what is wrong with it is reported once. */
  private async open(statement: DataImport): Promise<OpenedFile | undefined> {
    if (!this.opened.has(statement)) {
      const settings = settingsOf(statement, importKind(statement), this.problems);
      const bytes = settings && (await this.bytesOf(statement));
      this.opened.set(statement, bytes && { file: { name: statement.path.text, bytes }, settings });
    }
    return this.opened.get(statement);
  }

  private async bytesOf({ path }: DataImport): Promise<Uint8Array | undefined> {
    try {
      return await this.readFile(path.text);
    } catch (error) {
      this.problems.error(
        'unreadable-file',
        spanOf(path),
        `${clip(path.text, 200)} cannot be read. ${messageOf(error)}`,
      );
      return undefined;
    }
  }
}

/** What the braces of a `from` statement say. Undefined when an error has been reported. */
function settingsOf({ columns }: DataImport, kind: FileKind, problems: Problems): ImportSettings | undefined {
  const roles: readonly Role[] = ROLES[kind];
  const settings: ImportSettings = {};
  for (const column of columns) {
    const role = roles.find((each) => each === column.role);
    const words = role && ROLE_WORDS[role];
    const values = words ? column.headers.map((value) => value.trim().toLowerCase()) : column.headers;
    let message: string | undefined;
    if (!role) {
      const meant = nearestName(column.role, roles);
      const advice = meant ? `Did you mean ${meant}?` : `Choose from: ${roles.join(', ')}.`;
      message = `"${clip(column.role)}" is not something to name in a file of ${kind}. ${advice}`;
    } else if (settings[role] || (values.length !== 1 && !LIST_ROLES.includes(role))) {
      message = `Name "${role}" once${LIST_ROLES.includes(role) ? '' : ', with a single value'}.`;
    } else if (words && !words.includes(values[0])) {
      message = `After ${role}, write "${words.join('" or "')}".`;
    } else settings[role] = values;
    if (message === undefined) continue;
    problems.error('bad-column', spanOf(column), message);
    return undefined;
  }
  return settings;
}
