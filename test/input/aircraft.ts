const pallet = { length: 318, width: 244, tare: 120, maxWeight: 6800 };

function createPosition(id, deck, arm, types) {
  return { id, deck, compartment: deck === "main" ? "MD" : "1", arm, types, maxWeight: 7000 };
}

/** Two ULD types share the code PMC, so only a position can distinguish them. */
export const aircraftData = {
  version: 1,
  id: "test",
  units: { weight: "kg", length: "cm", volume: "m3" },
  dryOperating: { weight: 110000, arm: 3300 },
  maxWeights: { zeroFuel: 170000 },
  index: { referenceArm: 3300, c: 250000, k: 100 },
  target: { arm: 3300 },
  tanks: [
    {
      id: "all",
      table: [
        { weight: 0, arm: 3300 },
        { weight: 90000, arm: 3300 },
      ],
    },
  ],
  uldTypes: [
    { id: "PMC-MD", ...pallet },
    { id: "PMC-LD", ...pallet },
    { id: "AKE", length: 153, width: 156, tare: 70, maxWeight: 1588 },
  ],
  positions: [
    createPosition("A1", "main", 2000, ["PMC-MD"]),
    createPosition("A2", "main", 3000, ["PMC-MD"]),
    createPosition("11P", "lower", 2000, ["PMC-LD"]),
    createPosition("21L", "lower", 4000, ["AKE"]),
    createPosition("21R", "lower", 4000, ["AKE"]),
  ],
  holds: [
    { id: "51", deck: "lower", compartment: "5", arm: 5000, maxWeight: 3000 },
    { id: "52", deck: "lower", compartment: "5", arm: 5200, maxWeight: 3000 },
  ],
  cabinZones: [{ id: "A", seats: 20, arm: 1000 }],
  passengerWeights: { adult: 84, child: 35 },
};
