import type { Settings } from './protocol.js';

export const DEFAULT_SETTINGS: Settings = { solveOn: 'save', numbers: 'fractions' };

/** Keyed by value, so that the compiler asks for each new one. */
const VALUES: { [Name in keyof Settings]: Record<Settings[Name], true> } = {
  solveOn: { save: true, type: true },
  numbers: { fractions: true, decimals: true, percentages: true },
};

/** A client may send any JSON at all. What is not a value of a setting leaves that setting as it was. */
export function changedSettings(settings: Settings, sent: unknown): Settings {
  const valid = Object.entries(VALUES).flatMap(([name, values]) => {
    const value = (Object(sent) as Record<string, unknown>)[name];
    return typeof value === 'string' && Object.hasOwn(values, value) ? [[name, value] as const] : [];
  });
  return { ...settings, ...Object.fromEntries(valid) };
}
