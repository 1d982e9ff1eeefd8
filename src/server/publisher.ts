import { DiagnosticSeverity, type Connection, type Diagnostic } from 'vscode-languageserver';
import { isMendedByClosing } from '../language/floor-problems.js';
import { underlinesOf, type Problem } from '../language/problem.js';
import { visible } from '../report/escape.js';
import type { ClientAbilities } from './abilities.js';
import type { OpenDocument } from './open-document.js';
import { locationOf, rangeOf } from './places.js';
import type { Status } from './protocol.js';

/** Diagnostics wait this long for the worker, so that a quick verdict comes with the rest and nothing flickers. */
const WAIT_FOR_WORKER_MS = 500;
const MOST_SOLVE_ERRORS = 5;

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** Tells the client of a document's diagnostics and status, whenever they differ from what it was last told. */
export class Publisher {
  private toldStatus = '';
  private toldDiagnostics = '';
  private publishTimer?: ReturnType<typeof setTimeout>;
  private solveErrors: { readonly of?: readonly Problem[]; readonly told: Status['problems'] } = { told: [] };

  /** `refresh` has the client ask again for what depends on the result. */
  constructor(
    private readonly connection: Connection,
    private readonly client: ClientAbilities,
    private readonly document: OpenDocument,
    private readonly refresh: () => void,
  ) {}

  status(): Status {
    const { text, solved, isStale, isSolving, percentSolved, solveErrors, analysed } = this.document;
    // Positions are taken once, while the text is still the one that had these problems.
    if (this.solveErrors.of !== solveErrors) {
      const told = solveErrors.slice(0, MOST_SOLVE_ERRORS).map((problem) => ({
        message: visible(problem.message),
        position: text.positionAt(problem.span.start),
        ...(analysed && isMendedByClosing(problem, analysed) && { mayClose: true }),
      }));
      this.solveErrors = { of: solveErrors, told };
    }
    const postscript = analysed?.problems[0]?.code === 'postscript';
    return {
      uri: text.uri,
      revision: solved?.revision ?? 0,
      stale: isStale,
      solving: isSolving,
      percent: percentSolved,
      problems: this.solveErrors.told,
      postscript,
      setUp: this.document.setUpSerial,
    };
  }

  update(): void {
    const status = this.status();
    const told = JSON.stringify(status);
    if (told !== this.toldStatus) {
      this.toldStatus = told;
      if (this.client.wantsStatus) void this.connection.sendNotification('eps/status', status);
      this.refresh();
    }
    const { analysed, isChecking, isSolving } = this.document;
    if (analysed && (isChecking || isSolving))
      this.publishTimer ??= setTimeout(() => this.publishDiagnostics(), WAIT_FOR_WORKER_MS);
    else this.publishDiagnostics();
  }

  close(): void {
    clearTimeout(this.publishTimer);
    void this.connection.sendDiagnostics({ uri: this.document.text.uri, diagnostics: [] });
  }

  private publishDiagnostics(): void {
    clearTimeout(this.publishTimer);
    this.publishTimer = undefined;
    const { document } = this;
    if (!document.analysed) {
      this.toldDiagnostics = '';
      return;
    }
    const params = {
      uri: document.text.uri,
      version: document.text.version,
      diagnostics: this.client.diagnostics(
        document
          .problems()
          .flatMap(underlinesOf)
          .map((problem) => toDiagnostic(problem, document)),
      ),
    };
    const told = JSON.stringify([params, document.isChecking]);
    if (told === this.toldDiagnostics) return;
    this.toldDiagnostics = told;
    void this.connection.sendDiagnostics(params);
    this.refresh();
  }
}

export function toDiagnostic(
  { span, severity, code, message, related = [], witness }: Problem,
  document: OpenDocument,
): Diagnostic {
  const relatedInformation = related.flatMap((place) => {
    const location = locationOf(document, place);
    return location ? [{ location, message: visible(place.message) }] : [];
  });
  return {
    range: rangeOf(document, span),
    severity: SEVERITIES[severity],
    code,
    source: 'eps',
    message: visible(message),
    ...(relatedInformation.length > 0 && { relatedInformation }),
    ...(witness && { data: { witness } }),
  };
}
