// Random action sequences on a two-leg flight, with failed calls and lost responses. The invariants are read from the
// bucket alone, as its users see it.

import fc from "fast-check";
import { expect, it } from "vitest";
import {
  buildHeavierAircraft,
  buildTwoLegFlight,
  FLIGHT_PREFIX,
  updateFlightItem,
} from "../functions/support/flights.ts";
import { useServiceHarness } from "../functions/support/service-harness.ts";
import { createAircraftFile, createUld } from "../support/factories.ts";

const harness = useServiceHarness({ isDirect: true });

const LEGS = ["1-AAA", "2-BBB"];
const FILES = [
  "aircraft.json",
  "flight.json",
  "plan.json",
  ...LEGS.flatMap((leg) => [`${leg}/cpm.txt`, `${leg}/loadsheet.txt`]),
].sort();

const idArbitrary = fc.constantFrom("P1", "P2", "P3");
const positionArbitrary = fc.constantFrom("A", "B", "C", "D", "E");
/** 50 kg is below a pallet's tare, and no position accepts 3,500 kg. */
const weightArbitrary = fc.constantFrom(50, 600, 900, 1400, 2500, 3500);
const reducePositionLimit = (id: string) =>
  createAircraftFile().positions.map((slot) => (slot.id === id ? { ...slot, maxWeight: 700 } : slot));

const actionArbitrary = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.record({
      kind: fc.constant("list"),
      id: idArbitrary,
      weight: weightArbitrary,
      final: fc.boolean(),
      adds: fc.boolean(),
      isLate: fc.boolean(),
    }),
  },
  fc.record({ kind: fc.constant("pin"), id: idArbitrary, position: positionArbitrary }),
  fc.record({
    kind: fc.constant("aircraft"),
    file: fc.oneof(
      fc.constantFrom(10_000, 10_500, 23_500).map(buildHeavierAircraft),
      positionArbitrary.map((id) => createAircraftFile({ positions: reducePositionLimit(id) })),
    ),
  }),
  {
    weight: 2,
    arbitrary: fc.record({
      kind: fc.constant("changes"),
      change: fc.oneof(
        fc.record({ id: idArbitrary, weight: weightArbitrary }),
        fc.record({ id: idArbitrary, position: positionArbitrary }),
        fc.record({ id: idArbitrary, offloaded: fc.constant(true) }),
      ),
    }),
  },
  {
    weight: 6,
    arbitrary: fc.record({
      kind: fc.constantFrom(
        "finalise",
        "finalise",
        "finalise",
        "depart",
        "depart",
        "depart",
        "cancel",
        "reopen",
        "reopen",
      ),
      dismiss: fc.boolean(),
    }),
  },
);
const faultArbitrary = fc.option(fc.record({ call: fc.nat(11), isReplyLost: fc.boolean() }), { freq: 2 });

class Scenario {
  pendingMessages = [];
  uploads: { key: string; file }[] = [];
  /** Positions chosen by a user, as `leg id position`. */
  manualPositions = new Set<string>();
  editionContents = new Map<string, string>();
  departed = new Map<number, string>();
  requestCount = 0;

  /** Prepares `action`, and returns a function that attempts it and can be retried after a failure. */
  async prepareAction(action): Promise<() => Promise<boolean>> {
    const leg = Math.min(
      2,
      1 + (harness.readLatest().legs ?? []).filter(({ phase }) => phase === "departed").length,
    );
    const toRequestAttempt = (send) => async () => (await send()).status !== 500;
    const toDeliveryAttempt = (messages) => async () => (await harness.deliver(messages)).length === 0;
    const { plan, flight } = this.readLastEdition();
    switch (action.kind) {
      case "list": {
        const load = flight.load.filter(({ id }) => id !== "P4").map(({ position, ...item }) => item);
        const extra = action.adds ? [createUld("P4", 700, { from: "BBB" })] : [];
        const file = updateFlightItem(
          buildTwoLegFlight({ load: [...load, ...extra], final: action.final }),
          action.id,
          {
            weight: action.weight,
          },
        );
        const key = `inbox/${this.uploads.length}.json`;
        this.uploads.push({ key, file });
        this.pendingMessages.unshift(await harness.upload(key, file));
        return toDeliveryAttempt(action.isLate ? [] : this.pendingMessages.splice(0));
      }
      case "aircraft":
        return toDeliveryAttempt([await harness.upload("aircraft/small.json", action.file)]);
      case "pin": {
        const applyMove = (placement, at) =>
          placement.id === action.id && at + 1 >= leg
            ? { ...placement, position: action.position }
            : placement;
        const placements = plan.legs.map(({ placements }, at) =>
          placements.map((placement) => applyMove(placement, at)),
        );
        const pins = placements.flatMap((legPlacements) =>
          legPlacements.filter(({ id }) => id === action.id).map(({ position }) => position),
        );
        this.recordManualPosition(action);
        const body = {
          flight: updateFlightItem(flight, action.id, { position: pins.length > 0 ? pins : undefined }),
          placements,
        };
        return toRequestAttempt(() => harness.post("/v1/editions", body));
      }
      case "changes": {
        this.recordManualPosition(action.change);
        const body = { leg, requestId: String(this.requestCount++), changes: [action.change] };
        return toRequestAttempt(() => harness.postStep("changes", body));
      }
      default: {
        const body = { finalise: { leg }, depart: { leg, dismiss: action.dismiss } }[action.kind];
        return toRequestAttempt(() => harness.postStep(action.kind, body));
      }
    }
  }

  recordManualPosition({ id, position }) {
    for (const leg of position ? [0, 1] : []) {
      this.manualPositions.add(`${leg} ${id} ${position}`);
    }
  }

  listEditions(): number[] {
    return harness
      .listKeys(`${FLIGHT_PREFIX}/`)
      .flatMap((key) => /(\d+)\/plan\.json$/.exec(key)?.[1] ?? [])
      .map(Number)
      .sort((a, b) => a - b);
  }

  readLastEdition() {
    const prefix = `${FLIGHT_PREFIX}/${this.listEditions().at(-1)}`;
    return {
      plan: harness.readJson(`${prefix}/plan.json`),
      flight: harness.readJson(`${prefix}/flight.json`),
    };
  }

  /** These invariants hold at any time, including immediately after a failure. */
  verifyInvariants() {
    const latest = harness.readLatest();
    const editions = this.listEditions();
    expect(editions).toEqual(editions.map((_, index) => index + 1));
    expect(latest.edition ?? 0).toBeLessThanOrEqual(editions.length);
    for (const edition of editions) {
      const prefix = `${FLIGHT_PREFIX}/${edition}/`;
      expect(
        harness.listKeys(prefix).map((key) => key.slice(prefix.length)),
        "a whole edition",
      ).toEqual(FILES);
      const bytes = FILES.map((file) => harness.readText(prefix + file)).join();
      if (!this.editionContents.has(prefix)) {
        this.editionContents.set(prefix, bytes);
        this.verifyNewEdition(edition);
      }
      expect(bytes === this.editionContents.get(prefix), "an edition that never changes").toBe(true);
    }
    latest.legs.forEach(({ phase, edition }, leg) => {
      if (phase === "departed" && !this.departed.has(leg)) {
        expect(harness.readText(`${FLIGHT_PREFIX}/${edition}/${LEGS[leg]}/loadsheet.txt`)).toMatch(/FINAL/);
        this.departed.set(leg, this.serialiseLeg(edition, leg));
      }
      expect(phase === "departed", "a leg that stays departed").toBe(this.departed.has(leg));
    });
    for (const [leg, bytes] of this.departed) {
      expect(this.serialiseLeg(editions.length, leg), "a departed leg's bytes").toBe(bytes);
    }
  }

  verifyNewEdition(edition: number) {
    const listPositions = (editionNumber: number, leg: number) =>
      harness
        .readJson(`${FLIGHT_PREFIX}/${editionNumber}/plan.json`)
        ?.legs[leg].placements.map(({ id, position }) => `${leg} ${id} ${position}`) ?? [];
    LEGS.forEach((name, leg) => {
      expect(
        harness.readJson(`${FLIGHT_PREFIX}/${edition}/plan.json`).legs[leg].checks.every(({ ok }) => ok),
      ).toBe(true);
      if (harness.readText(`${FLIGHT_PREFIX}/${edition}/${name}/loadsheet.txt`).endsWith("FINAL")) {
        const knownPositions = new Set([...listPositions(edition - 1, leg), ...this.manualPositions]);
        expect(
          listPositions(edition, leg).filter((placement) => !knownPositions.has(placement)),
          "a FINAL's positions",
        ).toEqual([]);
      }
    });
  }

  serialiseLeg(edition: number, leg: number): string {
    const { placements, states } = harness.readJson(`${FLIGHT_PREFIX}/${edition}/plan.json`).legs[leg];
    const documents = harness
      .listKeys(`${FLIGHT_PREFIX}/${edition}/${LEGS[leg]}/`)
      .map((key) => harness.readText(key));
    return JSON.stringify([placements, states, documents]);
  }

  /** These invariants hold once the queue is empty. */
  verifyReceipts() {
    const listWeights = ({ load }) => load.map(({ id, weight }) => `${id} ${weight}`).sort();
    for (const { key, file } of this.uploads.slice(0, this.uploads.length - this.pendingMessages.length)) {
      const receipt = harness.readReceipt(key);
      if (receipt.edition) {
        expect(
          listWeights(harness.readJson(`${FLIGHT_PREFIX}/${receipt.edition}/flight.json`)),
          "the edition of a receipt",
        ).toEqual(listWeights(file));
      } else {
        expect(receipt.reason ?? receipt.errors[0].message, "why it is not planned").toMatch(/\w/);
      }
    }
  }
}

it("a FINAL uses only known positions, departed legs and editions never change, and every input gets a receipt", async () => {
  const reachedStates = new Set<string>();
  const property = fc.asyncProperty(
    fc.array(fc.tuple(actionArbitrary, faultArbitrary), { minLength: 6, maxLength: 16, size: "max" }),
    fc.boolean(),
    async (steps, hasDeparted) => {
      await harness.reset();
      harness.options.topicArn = harness.aws.topicArn;
      await harness.post("/v1/plans", buildTwoLegFlight());
      const scenario = new Scenario();
      const start = hasDeparted ? [[{ kind: "finalise" }], [{ kind: "depart" }]] : [];
      for (const [action, fault] of [...start, ...steps]) {
        const attempt = await scenario.prepareAction(action);
        let callCount = 0;
        harness.intercept = async (call, send) => {
          if (
            !fault ||
            (fault.isReplyLost && !call.isWrite) ||
            callCount++ !== fault.call * (fault.isReplyLost ? 1 : 2)
          ) {
            return send();
          }
          await (fault.isReplyLost ? send() : undefined);
          throw new Error("injected");
        };
        const isDone = await attempt();
        await harness.waitForCalls();
        harness.intercept = undefined;
        scenario.verifyInvariants();
        expect(isDone || (await attempt()), String(harness.errors.at(-1)?.stack)).toBe(true);
        await harness.drainQueue();
        await harness.drainQueue(...harness.delayedMessages.splice(0));
        scenario.verifyInvariants();
        scenario.verifyReceipts();
        const { legs, state, unapplied } = harness.readLatest();
        reachedStates
          .add(legs.map(({ phase }) => phase).join())
          .add(state)
          .add(unapplied?.[0].kind)
          .add(isDone ? "done" : "retried");
      }
      const issued = new Set(
        harness.events.filter(({ kind }) => kind === "issued").map(({ id, edition }) => `${id} ${edition}`),
      );
      expect(issued.size, "one event for each edition").toBe(scenario.listEditions().length);
    },
  );
  await fc.assert(property, {
    seed: 14,
    numRuns: 40,
  });
  expect([...reachedStates]).toEqual(
    expect.arrayContaining([
      "departed,departed",
      "departed,final",
      "departed,cancelled",
      "withdrawn",
      "input",
      "change",
      "retried",
    ]),
  );
}, 120_000);
