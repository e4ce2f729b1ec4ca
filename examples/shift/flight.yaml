# Illustrative, not for flight. What load control knows before the warehouse has weighed the cargo.
version: 1
flight: XX610
date: 2027-03-01
aircraft: widebody-passenger
registration: XX-TPA
commander: CAPTAIN
units: { weight: kg, length: m }
crew: { cockpit: 2, cabin: 9 }
legs:
  - from: LHR
    to: YYZ
    departure: 2027-03-01T10:30:00+00:00
    fuel: { takeOff: 47500, trip: 40200, taxi: 600 }
    passengers:
      OA: { adult: 24 }
      OB: { adult: 120, child: 6 }
      OC: { adult: 100, child: 8, infant: 2 }
load:
  - { id: AKE20560XX, weight: 620, category: B }
  - { id: AKE29081XX, weight: 790, category: B }
  - { id: AKE71637XX, weight: 735, category: B }
  - { id: AKE51862XX, weight: 645, category: B }
