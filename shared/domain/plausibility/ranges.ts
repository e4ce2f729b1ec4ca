// The plausible range of each quantity. They are wide enough for anything from a single turboprop to a wide-body.

export type PlausibleRange = readonly [min: number, max: number];

const UNBOUNDED = Infinity;

export const RANGES = {
  /** In kilograms and metres. */
  absolute: {
    adjacentGap: [0.05, 5],
    /** With baggage. */
    crewMemberWeight: [60, 130],
    doorWidth: [0.4, 4.5],
    floorLoad: [120, 2000],
    holdDensity: [70, 650],
    lateralArm: [0.2, 2.5],
    runningLoad: [100, 8000],
    slotHeight: [0.4, 4.5],
    /** In units or degrees. */
    stabiliserTrim: [-20, 20],
    uldAreaLoad: [200, 1600],
    uldHeight: [0.8, 3.2],
    /** The longest ULDs are 40 ft pallets. */
    uldSide: [0.5, 12.5],
    uldWeightPerBag: [15, 120],
  },
  /** In kilograms. */
  standardWeight: {
    adult: [60, 120],
    male: [65, 125],
    female: [55, 110],
    child: [20, 50],
    infant: [0, 20],
    bag: [7, 30],
  },
  /** Each maximum weight over the previous one in this list, and the first over the dry operating weight. */
  maxWeightRatio: { zeroFuel: [1, 2.6], landing: [1, 1.45], takeOff: [1, 1.6], taxi: [1, 1.03] },
  /** As multiples of the dry operating weight. */
  dryWeightRatio: {
    basicWeight: [0.9, 1],
    cabinVersionChange: [-0.1, 0.1],
    crewOrPantry: [0, 0.1],
    dryIce: [0.0008, 0.06],
    fuelCapacity: [0.15, 1.4],
    lastMinuteChange: [0.0015, 0.05],
    minWeight: [0.7, 1.3],
    registration: [0.9, 1.1],
    slotMaxWeight: [0, 1.2],
    zeroFuelWeightAllowance: [0.002, 0.1],
    zeroFuelEnvelopeStart: [0.45, 1.25],
    fuelledEnvelopeStart: [0.45, 1.5],
    /** A table for some fuel loads or conditions need not reach down to the empty aircraft. */
    conditionalEnvelopeStart: [0.45, 2.6],
  },
  /** As multiples of the second quantity in the name. */
  ratio: {
    /** The floor is shorter than the fuselage, and may be only a hold. */
    chordToFloor: [0.05, 1.5],
    compartmentToTotalDryIce: [0, 1],
    cumulativeLimitToCapacity: [0.2, 2],
    envelopeEndToMaxWeight: [0.97, UNBOUNDED],
    envelopeEndToTakeOffWeight: [0, 1.45],
    forwardToAftLineEnd: [0.95, 1.05],
    fuelImbalanceToCapacity: [0.005, 0.2],
    heightToNeighbour: [0.6, 1.6],
    holdToNeighbour: [1 / 5, 2],
    lateralLimitToCapacity: [0.02, 1],
    leftToRightSlot: [0.9, 1.1],
    linearLimitToCapacity: [0.4, 2.5],
    outerToInnerLimit: [1, UNBOUNDED],
    positionToNeighbour: [1 / 3, 2],
    positionToUldSide: [0.85, UNBOUNDED],
    positionToUldMaxWeight: [0.1, 1.6],
    registrationToTypeMaxWeight: [0.8, 1.2],
    restraintToSlotMaxWeight: [0, 1.5],
    /** Fuel densities differ by about this much. */
    tankMaxWeightToTableEnd: [0.8, 1.1],
    tareToMaxWeight: [0.008, 0.6],
  },
  /** Distances aft of the second arm or span in the name, in chords. */
  offset: {
    basicFromDryCg: [-0.1, 0.1],
    cgLimitFromLeadingEdge: [-0.15, 0.65],
    /** All envelopes derive from the same certified limits. One may lie far inside the others, but not outside. */
    cgLimitFromOtherEnvelope: [-0.15, 0.15],
    outermostCgLimitFromOtherEnvelope: [-0.055, 0.055],
    crewOrPantryFromDryCg: [-6, 6],
    /** An empty aircraft may need ballast. */
    dryCgFromEnvelopes: [-0.1, 0.2],
    fuelFromWing: [-0.95, 1],
    /** A small tank may be in the tail or in a hold. */
    smallTankFromWing: [-4, 6],
    leftFromRightSlot: [-0.1, 0.1],
    referenceArmFromEnvelopes: [-0.6, 0.6],
    registrationFromTypeCg: [-0.06, 0.06],
    seatsFromDryCg: [-1.2, 1.2],
    stabiliserTableFromEnvelopes: [-0.15, 0.15],
    stationFromDryCg: [-8, 8],
    tippingLimitFromAftHalf: [0, 0.5],
  },
  /** As fractions of the way from the forward end to the aft end. */
  fraction: {
    /** A hold may taper. */
    holdArm: [0.3, 0.7],
    positionArm: [0.4, 0.6],
  },
} as const satisfies Record<string, Record<string, PlausibleRange>>;
