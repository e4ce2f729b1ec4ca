// IATA three-letter handling codes, and the corresponding dangerous goods classes and UN numbers.

/** Hazard class codes begin with R. RAC (reserved air cargo) is not a hazard. */
const DANGEROUS_CODE = /^(R(?!AC)..|DGR|ICE|MAG|CAO)$/;

export function isDangerousCode(code: string): boolean {
  return DANGEROUS_CODE.test(code);
}

export function findCommonCode(codes: string[], otherCodes: string[]): string | undefined {
  for (const code of codes) {
    if (otherCodes.includes(code)) {
      return code;
    }
  }
  return undefined;
}

/** Class 1, except division 1.4S (RXS). */
export const EXPLOSIVES = ["REX", "RCX", "RGX", "RXB", "RXC", "RXD", "RXE", "RXG"];

/** The code of a class or division, unless the input gives another code from `CODES_BY_CLASS`. */
export const DEFAULT_CODE_BY_CLASS = new Map(
  Object.entries({
    "1.3C": "RCX",
    "1.3G": "RGX",
    "1.4B": "RXB",
    "1.4C": "RXC",
    "1.4D": "RXD",
    "1.4E": "RXE",
    "1.4G": "RXG",
    "1.4S": "RXS",
    "2.1": "RFG",
    "2.2": "RNG",
    "2.3": "RPG",
    "3": "RFL",
    "4.1": "RFS",
    "4.2": "RSC",
    "4.3": "RFW",
    "5.1": "ROX",
    "5.2": "ROP",
    "6.1": "RPB",
    "6.2": "RIS",
    "8": "RCM",
    "9": "RMD",
  }),
);

/** The explosives that no aircraft may carry, which all have the code REX. */
export const FORBIDDEN_DIVISION = /^1\.([1256][A-Z]?|3[^CG]|4F)$/;

/** The classes and divisions that cover more than one code. */
export const CODES_BY_CLASS = new Map(
  Object.entries({
    "1": [...EXPLOSIVES, "RXS"],
    "1.3": ["REX", "RCX", "RGX"],
    "1.4": ["REX", "RXB", "RXC", "RXD", "RXE", "RXG", "RXS"],
    "2": ["RFG", "RNG", "RCL", "RPG"],
    "2.2": ["RNG", "RCL"],
    "4": ["RFS", "RSC", "RFW"],
    "5": ["ROX", "ROP"],
    "6": ["RPB", "RIS", "RDS"],
    "6.2": ["RIS", "RDS"],
    "7": ["RRY", "RRW", "RRE"],
    "9": ["RMD", "ICE", "MAG", "RSB", "RBI", "RBM", "RLI", "RLM", "EBI", "EBM", "ELI", "ELM"],
  }),
);

/** UN numbers that have a dedicated code or are common in air cargo. Any other UN number requires a class. */
const UN_NUMBERS = {
  ICE: "1845",
  MAG: "2807",
  RBI: "3480",
  RBM: "3090",
  RLI: "3481",
  RLM: "3091",
  RIS: "2814 2900",
  RDS: "3373",
  RSB: "2211 3314",
  RRE: "2908 2909 2910 2911",
  RCL: "1951 1963 1977",
  REX: "0027 0029 0030 0042 0065 0081 0082 0083 0084 0209 0241 0331 0332 0333 0334",
  RGX: "0335",
  RXG: "0336",
  RXS: "0012 0014 0055 0323 0337 0432",
  ROX: "3356",
  RFG: "1011 1049 1075 1978",
  RPG: "1005 1008 1016 1017 1040 1050 1053 1076 1079",
  RFL: "1090 1133 1170 1197 1202 1203 1219 1263 1266 1863 1866 1993",
  RCM: "1760 1789 1824 1830 2794 2795",
  RMD: "3077 3082 3268",
};

export const CODE_BY_UN_NUMBER = new Map(
  Object.entries(UN_NUMBERS).flatMap(([code, unNumbers]) =>
    unNumbers.split(" ").map((unNumber) => [unNumber, code]),
  ),
);

/** Goods in quantities or packages that are excepted from the notification to captain. */
export const EXCEPTED_CODES = ["REQ", "RRE", "RDS", "EBI", "EBM", "ELI", "ELM"];

/** All hazard codes, most common first. */
export const HAZARD_CODES = [
  ...new Set([...DEFAULT_CODE_BY_CLASS.values(), ...[...CODES_BY_CLASS.values()].flat(), "REQ"]),
];

/** Common codes that are not hazards, and so are never reported as a typo of a hazard code. */
export const NON_HAZARD_CODES = (
  "ACT AOG ATT AVI BAG BIG CAT CGO COL COM CRT DGD DIP EAT EMD ERT FIL FRG FRI FRO GOH HEA HEG HUM LHO LIC MAL MUW " +
  "NSC NWP OBX OHG PEA PEF PEM PEP PER PES PIL RAC SHL SWP VAL VOL WET XPS"
).split(" ");
