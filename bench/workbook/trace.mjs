// Whose code held the page's main thread, from Chromium's trace of its tasks and its samples of the stack.

const CATEGORIES = ["toplevel", "disabled-by-default-v8.cpu_profiler"];

/** The rest is the benchmark's stand-in for Excel. */
function ownerOf(url) {
  if (url.includes("/addin/")) return "own";
  return url.includes("/office-js/") ? "office" : "host";
}

/** A built-in function's time is its caller's. Collecting garbage has no caller, and so no owner. */
function samplesOf(profile, events) {
  const owners = new Map();
  const samples = [];
  let time = profile.args.data.startTime;
  for (const { name, pid, id, args } of events) {
    if (name !== "ProfileChunk" || pid !== profile.pid || id !== profile.id) continue;
    const { cpuProfile = {}, timeDeltas = [] } = args.data;
    for (const { id, parent, callFrame } of cpuProfile.nodes ?? [])
      owners.set(id, callFrame.url ? ownerOf(callFrame.url) : owners.get(parent));
    timeDeltas.forEach((delta, k) =>
      samples.push({ time: (time += delta), owner: owners.get(cpuProfile.samples[k]) }),
    );
  }
  return samples.sort((a, b) => a.time - b.time);
}

/**
 * Each owner's share of a task's samples. A sample with no owner goes to the code that ran before
 * it, and a task in which no code was seen counts as our own.
 */
function shares(samples) {
  const split = { own: 0, office: 0, host: 0 };
  let last = samples.find(({ owner }) => owner)?.owner;
  if (!last) return { ...split, own: 1 };
  for (const { owner } of samples) split[(last = owner ?? last)] += 1 / samples.length;
  return split;
}

function tasksOf(events) {
  const isMain = ({ pid, tid }) =>
    events.some((e) => e.pid === pid && e.tid === tid && e.args?.name === "CrRendererMain");
  const traced = events
    .filter((event) => event.name === "Profile" && isMain(event))
    .map((profile) => ({ profile, samples: samplesOf(profile, events) }))
    .find(({ samples }) => samples.some(({ owner }) => owner === "own"));
  if (!traced) throw new Error("The trace has no sample of the add-in's code.");
  const { profile, samples } = traced;
  const tasks = events
    .filter(({ pid, tid }) => pid === profile.pid && tid === profile.tid)
    .filter(({ name, tdur }) => name === "ThreadControllerImpl::RunTask" && tdur)
    // Those before the first sample include the profiler's own start.
    .filter(({ ts }) => ts >= samples[0].time)
    .sort((a, b) => a.ts - b.ts);
  let next = 0;
  return tasks.map((task) => {
    while (samples[next]?.time < task.ts) next++;
    const first = next;
    while (samples[next]?.time < task.ts + task.dur) next++;
    return { ...shares(samples.slice(first, next)), elapsed: task.dur, processor: task.tdur };
  });
}

/**
 * The most ms that our code took of any one task during `work`, and the most that office.js took.
 * Elapsed time includes any wait for a core, which the workers may be using.
 */
export async function longestShares(page, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: CATEGORIES });
  await work();
  const trace = await browser.stopTracing();
  const tasks = tasksOf(JSON.parse(trace).traceEvents);
  const most = (owner, clock) =>
    tasks.reduce((longest, task) => Math.max(longest, (task[owner] * task[clock]) / 1000), 0);
  const times = (owner) => ({
    elapsed: most(owner, "elapsed"),
    processor: most(owner, "processor"),
  });
  return { own: times("own"), office: times("office") };
}
