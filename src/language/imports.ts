import { readAgents } from '../data/agents.js';
import { readGoods } from '../data/goods.js';
import { nearestName } from '../data/nearest.js';
import { readQuotas } from '../data/quotas.js';
import { LIST_ROLES, ROLES } from '../data/rows.js';
import type {
  AgentRows,
  DataFile,
  GoodRow,
  NamedColumns,
  QuotaRow,
  QuotaTargets,
  Reading,
  Role,
} from '../data/rows.js';
import type { DataImport } from './generated/ast.js';
import type { Problems } from './problem.js';
import { spanOf } from './spans.js';
import { clip } from './wording.js';

/**
 * Gives the bytes of a data file by the path that the economy has for it, or rejects with a reason for the user.
 * If it gives the same array for a file that has not changed, the file is not parsed again.
 */
export type ReadFile = (path: string) => Promise<Uint8Array>;

export type ImportKind = keyof typeof ROLES;

export interface ImportReport {
  readonly statement: DataImport;
  /** How the file was read, if it was. */
  readonly description?: string;
  readonly bytes?: Uint8Array;
}

/** For each file's bytes, its last reading as goods, quotas or agents with given columns, and what else that depended on. */
const readings = new WeakMap<
  Uint8Array,
  Map<string, { readonly key: string; readonly reading: Promise<Reading<unknown>> }>
>();

export function importKind({ kind }: { readonly kind: string }): ImportKind {
  return kind.startsWith('quota') ? 'quotas' : kind.startsWith('agent') ? 'agents' : 'goods';
}

/** Reads the data files of one economy. Each method gives undefined when it has reported an error. */
export class Imports {
  readonly reports: ImportReport[] = [];

  constructor(
    private readonly readFile: ReadFile,
    private readonly problems: Problems,
  ) {}

  goods(statement: DataImport): Promise<readonly GoodRow[] | undefined> {
    return this.read(statement, '', readGoods);
  }

  quotas(statement: DataImport, targets: QuotaTargets): Promise<readonly QuotaRow[] | undefined> {
    return this.read(statement, JSON.stringify([targets.goods, [...targets.sets]]), (file, columns) =>
      readQuotas(file, columns, targets),
    );
  }

  agents(statement: DataImport, goods: readonly string[]): Promise<AgentRows | undefined> {
    return this.read(statement, JSON.stringify(goods), (file, columns) => readAgents(file, columns, goods));
  }

  private async read<Rows>(
    statement: DataImport,
    key: string,
    reader: (file: DataFile, columns: NamedColumns) => Promise<Reading<Rows>>,
  ): Promise<Rows | undefined> {
    const [path, span] = [statement.path.text, spanOf(statement.path)];
    const columns = this.namedColumns(statement);
    const bytes = columns && (await this.bytesOf(statement));
    if (!columns || !bytes) {
      this.reports.push({ statement });
      return undefined;
    }

    if (!readings.has(bytes)) readings.set(bytes, new Map());
    const [known, slot] = [readings.get(bytes)!, JSON.stringify([importKind(statement), path, columns])];
    if (known.get(slot)?.key !== key) known.set(slot, { key, reading: reader({ name: path, bytes }, columns) });
    const { rows, problems, description } = (await known.get(slot)!.reading) as Reading<Rows>;

    for (const { severity, code, message, row } of problems) {
      this.problems.add(severity, () => ({
        code,
        message,
        span,
        related: row === undefined ? undefined : [{ path, row, message: 'This is the first row concerned.' }],
      }));
    }
    this.reports.push({ statement, bytes, description: rows && `${path}: ${description}` });
    return rows;
  }

  private async bytesOf({ path }: DataImport): Promise<Uint8Array | undefined> {
    try {
      return await this.readFile(path.text);
    } catch (error) {
      this.problems.error(
        'unreadable-file',
        spanOf(path),
        `${clip(path.text, 200)} cannot be read. ${error instanceof Error ? error.message : String(error)}`,
      );
      return undefined;
    }
  }

  private namedColumns(statement: DataImport): NamedColumns | undefined {
    const roles: readonly Role[] = ROLES[importKind(statement)];
    const columns: NamedColumns = {};
    for (const column of statement.columns) {
      const role = roles.find((role) => role === column.role);
      if (role && !columns[role] && (column.headers.length === 1 || LIST_ROLES.includes(role))) {
        columns[role] = column.headers;
        continue;
      }
      const meant = nearestName(column.role, roles);
      const unknown = `"${clip(column.role)}" is not something to name in a file of ${importKind(statement)}. ${meant ? `Did you mean ${meant}?` : `Choose from: ${roles.join(', ')}.`}`;
      this.problems.error(
        'bad-column',
        spanOf(column),
        role ? `Name "${role}" once${LIST_ROLES.includes(role) ? '' : ', with a single value'}.` : unknown,
      );
      return undefined;
    }
    return columns;
  }
}
