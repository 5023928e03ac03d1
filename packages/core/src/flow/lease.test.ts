import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { sleep } from "../runtime.js";
import { Lease } from "./lease.js";

beforeEach(() => {
  vi.useFakeTimers();
});
afterEach(() => {
  vi.useRealTimers();
});

const pass = (ms) => vi.advanceTimersByTimeAsync(ms);
/** The wall clock goes on, while the steady clock and all timers stand still. */
const suspend = (ms) => vi.setSystemTime(Date.now() + ms);

/** A lease of 250 ms whose questions stay open until the test settles them. */
function manualLease(ping = async () => false) {
  const questions = [];
  const ask = (signal) => new Promise((resolve, reject) => questions.push({ resolve, reject, signal }));
  const lease = new Lease(250, { ask, ping });
  /** Does as a cache does. `state` tells whether the caller has been let through. */
  const call = () => {
    const caller = { state: lease.holds() ? "through" : "waiting" };
    const become = (state) => () => Object.assign(caller, { state });
    if (caller.state === "waiting") lease.renew().then(become("through"), become("failed"));
    return caller;
  };
  return { lease, questions, call };
}

it("is renewed ahead of time for steady callers", async () => {
  const ask = () => sleep(20).then(() => true);
  const lease = new Lease(250, { ask });
  lease.extend(lease.now());
  for (let i = 0; i < 100; i++) {
    await pass(30);
    expect(lease.holds()).toBe(true);
  }
});

it("keeps only the first callers waiting while the other end hangs, and stops asking when they stop", async () => {
  const { questions, call } = manualLease();
  const first = call();
  await pass(990);
  expect(first.state).toBe("waiting");
  await pass(10);
  expect(first.state).toBe("through");
  for (let i = 0; i < 10; i++) {
    await pass(900);
    expect(call().state).toBe("through");
  }
  await pass(3500);
  expect(questions.filter(({ signal }) => !signal.aborted)).toEqual([]);
  expect(call().state).toBe("waiting");
});

it("runs out while the machine is suspended, and not later for a clock that is set back", async () => {
  const { lease } = manualLease();
  lease.extend(lease.now());
  suspend(300);
  expect(lease.holds()).toBe(false);
  lease.extend(lease.now());
  suspend(-60_000);
  await pass(250);
  expect(lease.holds()).toBe(false);
});

it.each([100, 950, 1500])("counts no silence from before a pause at %i ms", async (at) => {
  const { call } = manualLease();
  call();
  await pass(at);
  suspend(5000);
  const caller = call();
  await pass(1000);
  expect(caller.state).toBe("waiting");
  await pass(50);
  expect(caller.state).toBe("through");
});

it("asks again for a caller who came long after the question under way", async () => {
  const { questions, call } = manualLease();
  const early = call();
  await pass(300);
  const late = call();
  questions[0].resolve(true);
  await pass(0);
  expect([early.state, late.state]).toEqual(["through", "waiting"]);
  questions[1].resolve(true);
  await pass(0);
  expect(late.state).toBe("through");
});

it("is not renewed by a question from before it was revoked", async () => {
  const { lease, questions, call } = manualLease();
  const caller = call();
  await pass(10);
  lease.revoke();
  questions[0].resolve(true);
  await pass(0);
  expect([caller.state, questions.length]).toEqual(["waiting", 2]);
});

it("takes two prompt failures in a row for proof, and that proof runs out", async () => {
  const { questions, call } = manualLease();
  const caller = call();
  for (const ms of [0, 300, 0, 0]) {
    expect(caller.state).toBe("waiting");
    await pass(ms);
    questions.at(-1).resolve(false);
    await pass(50);
  }
  expect(caller.state).toBe("through");
  await pass(200);
  expect(call().state).toBe("waiting");
});

it("fails its callers if the other end is there but cannot tell", async () => {
  const { lease, questions, call } = manualLease();
  const caller = call();
  questions[0].reject(new Error("busy"));
  await pass(0);
  expect([caller.state, lease.holds()]).toEqual(["failed", false]);
});

it("waits for an end that answers pings, longer with each question", async () => {
  const { questions, call } = manualLease(async () => true);
  const caller = call();
  await pass(6900);
  expect([caller.state, questions.map(({ signal }) => signal.aborted)]).toEqual([
    "waiting",
    [true, true, false],
  ]);
  questions[2].resolve(true);
  await pass(0);
  expect(caller.state).toBe("through");
});
