/** The pool, put to work on the pricing core. */
import type { Request, RequestKind, Results } from "../plans/requests";
import { answer } from "../jobs";
import type { Measure, Plan, Spec } from "../plans/plan";
import { Pool } from "./pool";
import type { Platform } from "./protocol";
import type { Runtime } from "./runtime";
import { SharedJobs } from "./shared-jobs";

export function coreRuntime(platform: Platform, workers: number): Runtime {
  const pool = new Pool<Spec, Plan, Measure>(platform, { workers });
  const jobs = new SharedJobs<Request, Results[RequestKind], Spec, Plan, Measure>(pool, answer);
  return {
    submit: (request, options) => jobs.submit(request as Request, options) as Promise<never>,
    close: () => jobs.close(),
  };
}
