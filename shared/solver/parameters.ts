// The solver's tuning parameters. Work is counted in moves and nodes, never in time, so that an input gives the same
// plan on any machine. Rounding tolerances are defined next to the code that uses them.

export const DEFAULT_PARAMETERS = {
  /** A result within these tolerances of the optimum counts as optimal. They are below measurement accuracy. */
  tolerance: { relativeValue: 0.0005, trimCentimetres: 0.1, lateralCentimetres: 0.5 },

  stages: {
    /** Fraction of a stage's tolerance that later stages may use. The rest is a margin for rounding. */
    slack: 0.8,
    /** Fraction of the remaining time that each stage may use, so that a slow stage cannot starve later ones. */
    timeFractions: {
      fullLoad: 0.3,
      higherClass: 0.35,
      lastClass: 0.7,
      ballast: 0.3,
      /** The cost with the load selection fixed, before the main cost stage. */
      fixedSelection: 0.3,
      cost: 0.85,
      /** The cost stage on an aircraft with a tipping limit, which may be repeated to avoid a tail stand. */
      costBeforeCautions: 0.6,
      cautions: 0.5,
      lateral: 0.9,
      weighted: 0.7,
      /** Value alone, if the weighted objective ends with a gap. */
      weightedValue: 0.4,
      neighbourhoods: 0.25,
      conflictTest: 0.25,
    },
    /** A run stops within this fraction of the tolerance from the bound, which leaves slack for later stages. */
    targetGap: {
      feasibility: 1,
      value: 0.2,
      cost: 0.3,
      lateral: 0.5,
      tidiness: 1,
      ballast: 1,
      weighted: 0.3,
    },
  },

  /** The search for the minimum ballast that would make a plan safe. */
  ballastAdvice: {
    /** Number of slots tried for each limit, most effective first. */
    slotCount: 4,
    /** A geometric series of candidate weights, which spans a factor of 40. */
    weightCount: 40,
    weightRatio: 1.1,
    /** Search for a lighter result only if it would save at least this fraction of the weight. */
    minImprovement: 0.03,
  },

  budget: {
    /**
     * The length of each annealing run, in moves per load unit. `later` runs follow the linear relaxation, and stop
     * once `maxAgreements` of them have reached the same best objective.
     */
    runs: {
      /** Value has the highest rank, so it needs the most agreements. */
      value: { first: 300, early: [], later: [500, 500, 500, 1000, 1000], maxAgreements: 5 },
      oneLeg: { first: 50, early: [200], later: [500, 500, 1000, 1000, 2000, 2000], maxAgreements: 3 },
      /** Under a value bound or a cap, runs continue from the best plan, and long runs gain little. */
      constrained: { first: 200, early: [], later: [300], maxAgreements: 3 },
      route: { first: 300, early: [1000], later: [3000, 3000, 3000, 6000, 6000], maxAgreements: 2 },
      lateral: { first: 50, early: [200], later: [], maxAgreements: 3 },
      tidiness: { first: 200, early: [400, 400, 800, 800, 1600], later: [], maxAgreements: 3 },
      /** With a single ULD category, as on a freighter, no groups need to stay together, so one short run is enough. */
      oneCategory: { first: 180, early: [], later: [], maxAgreements: 3 },
    },
    /** Node limit of the limited discrepancy search: a few milliseconds, enough for one or two moves. */
    maxDiscrepancyNodes: 20_000,
    /** A small flight has few, widely separated plans, so many short runs find more than a few long ones. */
    smallRuns: { count: 24, moves: 80 },
    /** With effort `prove`, before branch and bound. A route needs longer runs to converge. */
    longRuns: { count: 4, moves: 4000, routeMoves: 15_000 },
    /** Moves per load unit when starting from a nearly feasible assignment. */
    shortRunMoves: 150,
    /** Added to the load unit count that sets a run's length, since small flights need more moves per unit. */
    extraUnits: 4,
    /** ULDs beyond this number per slot make the selection easier, so they do not lengthen a run. */
    unitsPerSlot: 1.5,
    /** Cap on load units × legs for a run's length, which bounds the time of `quick`. */
    maxCells: 160,
    /**
     * In binary columns and conflict rows. HiGHS proves `small` immediately, is worth calling up to `medium`, and fits
     * `large` in memory.
     */
    programSize: { small: 80, medium: 25_000, large: 150_000 },
    /** Branch-and-bound node limits in `quick`: for a small program, and after a search with no plan or a large gap. */
    nodes: { small: 1500, repair: 200 },
    /** A relative value gap above this suggests that the search missed a much better plan. */
    largeValueGap: 0.008,
    /**
     * HiGHS runs before the long runs if at most `undecidedPerSlot` lots per slot are undecided, or the relative gap
     * exceeds `gap`.
     */
    branchEarly: { undecidedPerSlot: 0.4, gap: 0.03 },
    /** HiGHS re-optimises the trim if its gap exceeds this many tolerances: 2 cm, or about 0.3% MAC on a wide-body. */
    largeTrimGap: 20,
  },

  /** Violations are scaled so that moving one heavy item changes a violation by about 1. */
  violation: {
    /** Added to every violation, so that the search does not converge just outside a limit. */
    fixed: 0.02,
    /** Replaces `fixed` for total weight and value. Small, since the search approaches these from both sides. */
    fixedForTotals: 0.002,
    /** For a forbidden conflict pair. One move usually resolves it. */
    conflict: 0.3,
    /** For a required item that is left behind: more than a bad placement would cost. */
    missingItem: 2,
    /** Factors on a constraint's weight after each block of moves, so that none stays violated for long. */
    weight: { increase: 1.2, decrease: 0.93, max: 100 },
  },

  /** The *scale* is the typical change of the objective in one move. Multiples of it are independent of units. */
  annealing: {
    /** Moves between temperature and penalty updates and clock reads, which are too slow for every move. */
    blockSize: 64,
    /** In scales, for each kind of term: it changes freely at `hot`, and its coarse structure is fixed at `warm`. */
    temperatures: {
      value: { hot: 0.035, warm: 0.002 },
      trim: { hot: 0.1, warm: 0.005 },
      handling: { hot: 0.4, warm: 0.08 },
      moves: { hot: 0.25, warm: 0.05 },
      tidiness: { hot: 0.5, warm: 0.12 },
      tieBreak: { hot: 0.3, warm: 0.05 },
      feasibility: { hot: 0.3, warm: 0.03 },
    },
    /** The final temperature: a fraction of the tolerance, but at least a fraction of `warm`. */
    cold: { toleranceFraction: 0.1, warmFraction: 0.001 },
    /** Fraction of a run that cools from `hot` to `warm`, where most of the gain occurs. */
    coarseFraction: 0.8,
    /** Factors on `hot`. Restarts alternate between theirs; a hint needs a lower one to be preserved. */
    temperatureScales: { restart: [1, 2], hint: 0.2 },
    /** The penalty on one unit of violation, in scales. */
    penalty: { min: 0.2, start: 2, max: 1000 },
    /**
     * Factors on the penalty after a block that ends infeasible or feasible. Feasible plans are rare under a value
     * bound or cap.
     */
    penaltyChange: {
      unconstrained: { infeasible: 1.03, feasible: 0.85 },
      constrained: { infeasible: 1.1, feasible: 0.95 },
    },
    /** Initial price of an obstruction, as a fraction of one rehandling. It only needs to bias the search. */
    obstructionPrice: 0.15,
    /**
     * Random moves before a restart, per load unit and in total. On a single leg, the ULDs are repacked instead if one
     * of `repackAttempts` attempts succeeds.
     */
    perturb: { perUnit: 3, max: 600, repackAttempts: 30 },
    /** The cost of one checker call, in moves. */
    checkerCostInMoves: 100,
  },

  moves: {
    probabilities: {
      /** Unload a lot. Rare, since loading another lot also ejects load. */
      leaveBehind: 0.02,
      /** Swap with a load unit of similar weight: the only move small enough to reach the tolerance. */
      similarWeight: 0.4,
      /** Also move the adjacent ULD, which keeps a pair together. */
      movePartner: 0.4,
      /** Move on some legs only, which costs a rehandling. */
      partOfRoute: 0.25,
      /** Move all pieces of a bulk item, or all of its pieces in one hold. */
      wholeItem: 0.1,
      wholeItemInHold: 0.15,
      /** An ejected ULD: leaves its slot on all legs; is unloaded for another lot; takes the vacated slot. */
      ejectAllLegs: 0.8,
      unloadEjected: 0.7,
      takeVacatedSlot: 0.9,
      /** Fill the slots that an ejection frees in the same move. */
      refill: 0.7,
    },
    /** Weights are similar if their ranks in weight order differ by at most this. */
    similarRanks: 6,
    /** Maximum ejections in one move. Longer chains are almost never accepted. */
    maxChainLength: 10,
    /** ULDs sampled for a freed slot; the most valuable is loaded. More would make the search too greedy. */
    refillSampleCount: 4,
  },

  capacity: {
    /** A program with more placement columns is solved to the relative `gap`, and a smaller one exactly. */
    maxExactColumns: 150,
    gap: 0.005,
    /** Limits for one row of the table: branch-and-bound nodes per region, and regions. */
    nodes: 2000,
    maxRegions: 24,
    /** Factors on the weights of a rejected solution, tried in order until the checker accepts one. */
    backoffFactors: [0.999, 0.99, 0.95, 0.8],
    /** A row may use this multiple of an equal share of the remaining time, since most rows need far less. */
    timeMultiplier: 2,
    /** Fraction of a row's time for HiGHS. The rest is for the greedy fill. */
    mipTimeFraction: 0.7,
  },

  mip: {
    /** Fraction of the tolerance that HiGHS may use. The rest is for the relaxation's error. */
    gapFraction: 0.8,
    /** The cost of building and presolving a program, in nodes. */
    setupCostInNodes: 20,
    /** Cuts for each pair of positions that share a maximum. More give a better bound and a slower program. */
    pairCutCount: 48,
    /**
     * Load units freed, and the node limit, per iteration. The search stops after `stallLimit` consecutive iterations
     * without improvement, and skips subproblems above `maxColumns` binary columns: HiGHS takes about 20 ms at 150, and
     * seconds on a half-empty aircraft.
     */
    neighbourhood: {
      unitCount: 9,
      nodes: 100,
      quick: { stallLimit: 4, maxColumns: 200 },
      prove: { stallLimit: 12, maxColumns: Infinity },
    },
  },
};

export type SolverParameters = typeof DEFAULT_PARAMETERS;
