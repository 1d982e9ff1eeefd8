// Every way of reading data files, as plain data in and out, so that it can run in a worker.
import { findOtherNames, readAgents } from './agents.js';
import { readGoods } from './goods.js';
import { readPlaces } from './places.js';
import { readQuotas } from './quotas.js';
import { readResponseGoods } from './response-goods.js';
import { surveyFiles } from './survey.js';
import { settingsForNewVersion, settingsOfForm } from './table-form.js';
import { groupingColumnsOf, headsOf, repeatsIn, showTable } from './table-views.js';

const TASKS = {
  readAgents,
  readGoods,
  readQuotas,
  readPlaces,
  readResponseGoods,
  findOtherNames,
  surveyFiles,
  headsOf,
  showTable,
  groupingColumnsOf,
  repeatsIn,
  settingsOfForm,
  settingsForNewVersion,
};

export type DataTasks = typeof TASKS;

/** Runs a task, here or elsewhere. It rejects, with a reason for the user, only if that place fails. */
export type RunDataTask = <Name extends keyof DataTasks>(
  name: Name,
  ...inputs: Parameters<DataTasks[Name]>
) => Promise<DataAnswers[Name]>;

type DataAnswers = { [Name in keyof DataTasks]: Awaited<ReturnType<DataTasks[Name]>> };

export const runDataTask: RunDataTask = (name, ...inputs) =>
  (TASKS[name] as (...inputs: unknown[]) => Promise<never>)(...inputs);
