import { DiagnosticSeverity, type Connection, type Diagnostic } from 'vscode-languageserver';
import type { Problem } from '../language/problem.js';
import { visible } from '../report/escape.js';
import type { OpenEconomy } from './document.js';
import { locationOf, rangeOf } from './places.js';
import type { Status } from './protocol.js';

/** Diagnostics wait this long for the worker, so that a quick verdict comes with the rest and nothing flickers. */
const PATIENCE_MS = 500;
const MOST_OBSTACLES = 5;

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** Tells the client of a document's diagnostics and status, whenever they differ from what it was last told. */
export class Publisher {
  private toldStatus = '';
  private toldDiagnostics = '';
  private impatience?: ReturnType<typeof setTimeout>;
  private obstacles: { readonly of?: readonly Problem[]; readonly told: Status['problems'] } = { told: [] };

  /** `refresh` has the client ask again for what depends on the result. */
  constructor(
    private readonly connection: Connection,
    private readonly economy: OpenEconomy,
    private readonly refresh: () => void,
  ) {}

  status(): Status {
    const { text, result, isStale, isSolving, obstacles, analysed } = this.economy;
    // Positions are taken once, while the text is still the one that had these problems.
    if (this.obstacles.of !== obstacles) {
      const told = obstacles
        .slice(0, MOST_OBSTACLES)
        .map(({ message, span }) => ({ message: visible(message), position: text.positionAt(span.start) }));
      this.obstacles = { of: obstacles, told };
    }
    const postscript = analysed?.problems[0]?.code === 'postscript';
    return {
      uri: text.uri,
      revision: result?.revision ?? 0,
      stale: isStale,
      solving: isSolving,
      problems: this.obstacles.told,
      postscript,
    };
  }

  update(): void {
    const status = this.status();
    const told = JSON.stringify(status);
    if (told !== this.toldStatus) {
      this.toldStatus = told;
      void this.connection.sendNotification('eps/status', status);
      this.refresh();
    }
    const { analysed, isChecking, isSolving } = this.economy;
    if (analysed && (isChecking || isSolving))
      this.impatience ??= setTimeout(() => this.publishDiagnostics(), PATIENCE_MS);
    else this.publishDiagnostics();
  }

  close(): void {
    clearTimeout(this.impatience);
    void this.connection.sendDiagnostics({ uri: this.economy.text.uri, diagnostics: [] });
  }

  private publishDiagnostics(): void {
    clearTimeout(this.impatience);
    this.impatience = undefined;
    const { economy } = this;
    if (!economy.analysed) {
      this.toldDiagnostics = '';
      return;
    }
    const params = {
      uri: economy.text.uri,
      version: economy.text.version,
      diagnostics: economy.problems().map((problem) => toDiagnostic(problem, economy)),
    };
    const told = JSON.stringify([params, economy.isChecking]);
    if (told === this.toldDiagnostics) return;
    this.toldDiagnostics = told;
    void this.connection.sendDiagnostics(params);
    this.refresh();
  }
}

export function toDiagnostic(
  { span, severity, code, message, related = [], witness }: Problem,
  economy: OpenEconomy,
): Diagnostic {
  const relatedInformation = related.flatMap((place) => {
    const location = locationOf(economy, place);
    return location ? [{ location, message: visible(place.message) }] : [];
  });
  return {
    range: rangeOf(economy, span),
    severity: SEVERITIES[severity],
    code,
    source: 'eps',
    message: visible(message),
    ...(relatedInformation.length > 0 && { relatedInformation }),
    ...(witness && { data: { witness } }),
  };
}
