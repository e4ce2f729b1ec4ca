// Aliases of the fields. Each field also matches its name in the schema.

import type { Path } from "../../../domain/diagnostics/location.ts";
import { flightFileSchema, itemSchema } from "../../../domain/flight-file.ts";
import type { ValueSchema } from "../../schemas.ts";
import { createWordSet } from "./keywords.ts";
import { findSchemaLeaf, findSchemaMatches, type SchemaLeaf } from "./schema-fields.ts";
import type { UnitMeasure } from "./units.ts";

/** `goods` is an item's dangerous goods. `list` is for auxiliary columns that have no field in the flight file. */
export type FieldOwner = "item" | "goods" | "flight" | "leg" | "list";

export type TableFieldKind =
  | SchemaLeaf["kind"]
  | "id"
  | "type"
  | "category"
  | "ids"
  | "counts"
  | "offset"
  | "airport"
  | "codes"
  | "position"
  | "priority"
  | "unNumber"
  | "hazardClass"
  | "date"
  | "units"
  | "route"
  | "crew";

export interface TableField {
  owner: FieldOwner;
  /** The path relative to the owner, as in the JSON format. */
  path: Path;
  /** The first segment of `path`. */
  name: string;
  kind: TableFieldKind;
  /** The exponent of each measure in the field's unit. */
  dimension?: Partial<Record<UnitMeasure, number>>;
  /** The allowed values, if `kind` is "keyword". */
  choices?: string[];
  /** Messages use the first name. */
  names: string[];
  /** Ambiguous names. They match only if the column's values are valid and no column has one of `names`. */
  looseNames: string[];
}

const SCHEMAS_BY_OWNER: Partial<Record<FieldOwner, ValueSchema>> = {
  item: itemSchema,
  goods: findSchemaMatches(itemSchema, ["dangerousGoods", "1"])[0].schemas[0],
  flight: flightFileSchema,
  leg: findSchemaMatches(flightFileSchema, ["legs", "1"])[0].schemas[0],
};

/** Fields that the reader derives from the file's structure. */
const EXCLUDED_FIELDS = createWordSet("version $schema aircraft units legs load madeUpId dangerousGoods");

/** By default, the field is a number. */
export function createField(owner: FieldOwner, path: Path, properties: Partial<TableField>): TableField {
  return { owner, path, name: String(path[0]), kind: "number", names: [], looseNames: [], ...properties };
}

export function findSchemaField(owner: FieldOwner, words: string[]): TableField | undefined {
  const schema = SCHEMAS_BY_OWNER[owner];
  const leaf = schema && findSchemaLeaf(schema, words);
  if (!leaf || EXCLUDED_FIELDS.has(String(leaf.path[0]))) {
    return undefined;
  }
  // In the schema, fuel has no dimension, as it may be a volume. In a table, it is a weight.
  const isFuel = leaf.path[0] === "fuel" && leaf.kind === "number" && !leaf.dimension;
  const dimension = isFuel ? WEIGHT_DIMENSION : leaf.dimension;
  return createField(owner, leaf.path, { ...leaf, dimension, names: [words.join(" ")] });
}

const WEIGHT_DIMENSION = { weight: 1 };

/** Replaces the kind or the dimension derived from the schema. */
type KindOverride = TableFieldKind | TableField["dimension"];
type FieldDefinition = [path: string, names: string, looseNames?: string, kindOverride?: KindOverride];

function defineFields(owner: FieldOwner, definitions: FieldDefinition[]): TableField[] {
  return definitions.map(([name, names, looseNames, kindOverride]) => {
    const path = name.split(".");
    const { kind = "text", dimension, choices } = findSchemaField(owner, path) ?? {};
    return createField(owner, path, {
      ...(typeof kindOverride === "object"
        ? { dimension: kindOverride }
        : { kind: kindOverride ?? kind, dimension, choices }),
      names: names.split(", "),
      looseNames: looseNames ? looseNames.split(", ") : [],
    });
  });
}

// Weight headings are matched word by word: see weight-headings.ts.
export const ITEM_FIELDS = defineFields("item", [
  [
    "id",
    "id, ULD, ULD id, ULD no, ULD nr, ULD number, item id, unit id",
    "ULD code, item, container, pallet, unit no, unit number, unit nr, ULD/bulk, ULD/BLK, bulk/ULD, ULD ident, equipment, " +
      "pallet/container, ULDs, load unit, Ladeeinheit, Lademittel, Palette, Behälter, UC, unité de chargement, conteneur, " +
      "contenedor, paleta, unidad de carga, 集装器, 集装器号, 集装器编号, 集装器号码, 集装箱号, 板号, 箱号, 板箱号, 箱板号",
    "id",
  ],
  [
    "type",
    "type, ULD type, item type, unit type, typ",
    "container type, pallet type, ULD Typ, type ULD, tipo, tipo ULD, prefix, ULD prefix, 类型, 集装器类型",
    "type",
  ],
  ["weight", "weight"],
  [
    "from",
    "origin, orig, org, item from, item origin, loaded at, POL",
    "loading point, loading station, load station, board point, Abgang, Beladeort, origine, origen, 始发站, 装机站",
  ],
  [
    "to",
    "destination, dest, dst, item to, item destination, unload at, POU",
    "destn, des, ULD destination, ULD dest, unloading point, unload point, unloading station, unload station, unload stn, " +
      "unloading, unload, off point, offload point, offload station, point of unloading, dest airport, destination airport, " +
      "dest station, POD, Ziel, Zielort, Zielflughafen, Bestimmung, Bestimmungsort, Entladeort, Entladestation, nach, " +
      "escale, escale de déchargement, déchargement, destino, escala, descarga, 目的站, 目的地, 目的港, 到达站, 卸机站",
    "airport",
  ],
  ["height", "height, hgt, ht", "H, Höhe, hauteur, altura, 高度"],
  ["length", "load length", "length, L, Länge, longueur, largo, 长度"],
  ["width", "load width", "width, W, Breite, largeur, ancho, 宽度"],
  ["cgOffset", "CG offset", "", "offset"],
  ["contactArea", "contact area", "footprint, bearing area"],
  ["minPieces", "min pieces, min pcs, minimum pieces"],
  ["volume", "volume, vol", "Volumen, 体积"],
  ["priority", "priority, prio, pri", "Priorität, priorité, prioridad, 优先级", "priority"],
  ["mustFly", "must fly, must ride, must go"],
  [
    "category",
    "category, cat, load category",
    "load type, cargo type, content, Kategorie, Ladungsart, Art, catégorie, nature, categoría, tipo de carga, 类别, 种类, 货物类别",
    "category",
  ],
  [
    "codes",
    "codes, SHC, SHCs, SPL, handling codes, special handling, special handling codes, special load, IMP, IMP codes",
    "code, handling, special, specials, SPH, SCC, Sonderladung, Sonderfracht, codes spéciaux, chargement spécial, " +
      "códigos, códigos especiales, carga especial, 特货代码, 特货, 特殊代码, 特种货物, 特种货物代码",
    "codes",
  ],
  [
    "position",
    "position, pos, positions, ULD position, loading position",
    "hold, Ladeposition, posición, 舱位, 装载位置",
    "position",
  ],
  [
    "aboard",
    "aboard on, aboard at, already aboard",
    "aboard, on board, inbound position, transit position",
    "position",
  ],
  ["compartment", "load in compartment", "compartment, cpt", "ids"],
  ["offloaded", "offloaded, offload", "cancelled, canceled, standby, left behind"],
  ["pieces", "pieces, pcs", "Stück, boxes, cartons, nb colis, Anzahl, Colli, colis, piezas, bultos, 件数"],
  ["dryIce", "dry ice, dry ice weight", "Trockeneis, glace carbonique, glace sèche, hielo seco, 干冰"],
  ["loaded", "loaded on position", "loaded"],
  ["ballast", "ballast item", "ballast"],
  ["bags", "bag count", "bags"],
  ["nextTo", "next to", "", "id"],
  [
    "description",
    "description, contents, nature of goods",
    "commodity, goods, Inhalt, Warenart, Beschreibung, marchandise, contenu, descripción, contenido, mercancía, 品名",
  ],
]);

/** Their `looseNames` match only if the table has a UN number or shipping name column. */
export const GOODS_FIELDS = defineFields("goods", [
  ["shippingName", "shipping name, proper shipping name", "PSN"],
  ["unNumber", "UN number, UN no, UN, UN/ID, UN or ID no, ONU, UN编号", "", "unNumber"],
  [
    "class",
    "DG class, hazard class",
    "class, class/division, division, Klasse, classe, clase",
    "hazardClass",
  ],
  ["subsidiaryHazards", "subsidiary hazards, subsidiary hazard, subsidiary risk, sub risk", "", "ids"],
  ["radioactiveCategory", "radioactive category, RRR category"],
  ["packingGroup", "packing group", "PG"],
  ["packages", "DG packages", "packages"],
  ["netQuantity", "DG net quantity", "net quantity"],
  ["transportIndex", "transport index", "TI"],
  ["cargoAircraftOnly", "cargo aircraft only, CAO"],
  ["code", "DG code"],
]);

const LIST_FIELDS = defineFields("list", [
  ["net", "net", "", WEIGHT_DIMENSION],
  ["tare", "tare", "", WEIGHT_DIMENSION],
  ["waybillWeight", "waybill weight", "", WEIGHT_DIMENSION],
  [
    "serial",
    "serial, serial no, ULD serial, S/N, Seriennummer, série, 序列号",
    "number, Nummer, numéro, 编号, 号码",
  ],
  [
    "owner",
    "owner, ULD owner, suffix, Eigner, Eigentümer, propriétaire, propietario, 所属",
    "airline, carrier",
  ],
  [
    "waybill",
    "waybill, AWB, MAWB, HAWB, AWBs, air waybill, airway bill, Frachtbrief, LTA, guía, guía aérea, 运单号, 运单, 主单号",
  ],
  [
    "status",
    "status, ULD status, load status, Zustand, statut, état, estado, estatus, 状态",
    "state, released, confirmed, fly, flies, go, go/no-go",
  ],
  [
    "remarks",
    "item remarks, remarks, remark, rmk, rmks, SI, note, notes, comment, comments, info, instructions, Bemerkung, " +
      "Bemerkungen, Hinweis, remarque, remarques, observations, commentaire, observaciones, observações, notas, comentarios, 备注",
  ],
  [
    "ignored",
    "ignore, no, nr, seq, line, row, S/No, Sr No, lfd Nr, 序号, seal, Plombe, scellé, precinto, dock, door, dock door, " +
      "gate, bay, lane, shipper, consignee, agent, customer, time, weighed by, built by, checked by, contour, reference",
  ],
]);

export const FLIGHT_FIELDS = defineFields("flight", [
  [
    "flight",
    "flight, flight no, flight nr, flight number, flt, flt no, flug, Flugnummer, vol, n° vol, vuelo, 航班, 航班号",
    "",
    "id",
  ],
  [
    "date",
    "date, flight date, departure date, dep date, flt date, datum, Flugdatum, fecha, 日期, 航班日期",
    "",
    "date",
  ],
  ["aircraft", "aircraft, aircraft id, aircraft type, A/C, A/C type, acft, Flugzeugtyp, 机型", "", "id"],
  [
    "registration",
    "registration, reg, tail, tail no, tail number, A/C reg, aircraft registration, Kennzeichen, immatriculation, matrícula, 机号",
    "",
    "id",
  ],
  ["configuration", "configuration, config, cabin version"],
  ["commander", "commander, captain"],
  ["remarks", "flight remarks", "remarks, remark, SI"],
  ["crew", "crew", "", "crew"],
  ["outOfService", "out of service", "", "ids"],
  ["conditions", "flight conditions", "conditions, condition"],
  ["missingRestraints", "missing restraints, missing restraint, missing locks", "", "counts"],
  ["options.effort", "effort"],
  ["options.timeLimit", "time limit, time limit (s)"],
  ["options.replan", "replan"],
  ["options.tidy", "tidy"],
  // These three are not fields of the JSON format.
  [
    "units",
    "units, unit, weight unit, weight units, length unit, volume unit, UOM",
    "weight UOM, Einheit, unité, unidad, 单位, 重量单位",
    "units",
  ],
  ["route", "route, routing", "", "route"],
  ["total", "total load, total, total weight, total gross weight", "", WEIGHT_DIMENSION],
]);

export const LEG_FIELDS = defineFields("leg", [
  ["from", "from, departure airport", "origin, orig, departure, dep, station"],
  ["to", "to, arrival airport", "destination, dest, arrival, arr"],
  ["departure", "scheduled departure", "departure time, STD"],
  ["distance", "distance (km)"],
  ["plannedZeroFuelWeight", "planned zero fuel weight, planned ZFW, EZFW"],
  ["fuel.takeOff", "take-off fuel, TOF, T/O fuel, fuel take-off"],
  ["fuel.trip", "trip fuel, TIF, fuel trip, trip burn", "trip"],
  ["fuel.taxi", "taxi fuel, fuel taxi", "taxi"],
  ["fuel.ballast", "ballast fuel"],
  ["fuel.density", "fuel density", "", { weight: 1, fuelVolume: -1 }],
  ["maxWeights.zeroFuel", "max zero fuel weight, MZFW, max ZFW"],
  ["maxWeights.taxi", "max taxi weight, MTW"],
  ["maxWeights.takeOff", "max take-off weight, MTOW, max TOW, RTOW"],
  ["maxWeights.landing", "max landing weight, MLW, max LW"],
  ["trimCost", "trim cost, trim cost per"],
  // Not a field of the JSON format: it selects the leg for the values next to or below it.
  ["leg", "leg, leg no, sector"],
]);

/** If two fields share a name, the later field takes precedence in a column heading. */
export const ALL_FIELDS = [...FLIGHT_FIELDS, ...LEG_FIELDS, ...LIST_FIELDS, ...GOODS_FIELDS, ...ITEM_FIELDS];

export function isField(field: TableField | undefined, owner: FieldOwner, name: string): boolean {
  return field?.owner === owner && field.name === name;
}

/** The field must be defined in this file. */
export function getTableField(owner: FieldOwner, name: string): TableField {
  return ALL_FIELDS.find((field) => isField(field, owner, name)) as TableField;
}

export function isFlightOrLegField({ owner }: TableField): boolean {
  return owner === "flight" || owner === "leg";
}

export function isAirportField({ name }: TableField): boolean {
  return name === "from" || name === "to";
}

export function isNumericField({ kind }: TableField): boolean {
  return ["number", "priority", "offset"].includes(kind);
}

export function isWeightField({ dimension }: TableField): boolean {
  return dimension?.weight === 1 && Object.keys(dimension).length === 1;
}
