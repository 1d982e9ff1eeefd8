import {
  ErrorCodes,
  Message,
  ResponseError,
  type Connection,
  type ConnectionOptions,
  type RequestMessage,
} from 'vscode-languageserver';

type Phase = 'starting' | 'running' | 'shutDown';

const REFUSALS: Record<Phase, readonly [code: number, message: string]> = {
  starting: [ErrorCodes.ServerNotInitialized, 'The server has not been initialized yet.'],
  running: [ErrorCodes.InvalidRequest, 'The server has been initialized already.'],
  shutDown: [ErrorCodes.InvalidRequest, 'The server has been shut down.'],
};

/** A connection can answer a request only through a handler, so one that comes out of turn is sent to this one. */
const OUT_OF_TURN = '$/outOfTurn';

/** Keeps LSP's order of messages: out of turn, a request gets an error, and any notification but `exit` is dropped. */
export class Lifecycle {
  phase: Phase = 'starting';
  readonly connection: Connection;

  constructor(connect: (options: ConnectionOptions) => Connection) {
    this.connection = connect({ messageStrategy: { handleMessage: (message, next) => this.route(message, next) } });
    this.connection.onRequest(OUT_OF_TURN, () => new ResponseError(...REFUSALS[this.phase]));
  }

  private route(message: Message, next: (message: Message) => void): void {
    if (Message.isRequest(message)) {
      const isInTurn = this.phase === (message.method === 'initialize' ? 'starting' : 'running');
      const refused: RequestMessage = { ...message, method: OUT_OF_TURN };
      next(isInTurn ? message : refused);
    } else if (!Message.isNotification(message) || this.phase === 'running' || message.method === 'exit') next(message);
  }
}
