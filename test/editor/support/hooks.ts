import { stopHost } from './host.js';

export const mochaHooks = { afterAll: stopHost };
