import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { DataFiles } from "../../../../cli/local/data-directory/data-files.ts";
import { DirectoryStore } from "../../../../cli/local/data-directory/directory-store.ts";
import { InputWatcher } from "../../../../cli/local/data-directory/input-watcher.ts";
import { ObjectIndex, type ObjectRecord } from "../../../../cli/local/data-directory/object-index.ts";
import { BUCKET } from "../../../../cli/local/embedded-aws.ts";
import { MAX_INPUT_BYTES } from "../../../../shared/input/limits.ts";

let tempDirectory: string;
let root: string;
let now: number;
beforeEach(() => {
  tempDirectory = fs.mkdtempSync(join(tmpdir(), "trimline-test-"));
  root = join(tempDirectory, "data");
  now = Date.now() + 60_000;
});
afterEach(() => fs.rmSync(tempDirectory, { recursive: true }));

/** Starts the store and the watcher on a fake clock. */
function startService(directory = root) {
  const files = new DataFiles(directory);
  const index = new ObjectIndex(files);
  const store = new DirectoryStore(files, index);
  store.load();
  const uploads: ObjectRecord[] = [];
  const bodies: string[] = [];
  const log: string[] = [];
  const onUpload = (record: ObjectRecord, body: Buffer) =>
    uploads.push(record) && bodies.push(body.toString());
  const watcher = new InputWatcher({ files, index, store, onUpload, log: (line) => log.push(line) });
  return {
    store,
    uploads,
    bodies,
    log,
    watcher,
    listUploadedKeys: () => uploads.map(({ key }) => key),
    read: (key: string) => store.getObject(BUCKET, key).body.toString(),
    put: (key: string, text: string) =>
      store.putObject(BUCKET, key, Buffer.from(text), "text/plain", { a: "b" }),
    advanceTime(milliseconds: number) {
      watcher.scan(now);
      now += milliseconds;
      watcher.scan(now);
    },
  };
}

function saveFile(key: string, content: string | Buffer) {
  fs.mkdirSync(dirname(join(root, key)), { recursive: true });
  fs.writeFileSync(join(root, key), content);
}

test("stores an object as a regular file, and restores its metadata after a restart", () => {
  const { key, etag, lastModified } = startService().put("plans/2027-03-01/XX1-FRA/latest.json", "{}");
  expect(fs.readFileSync(join(root, key), "utf8")).toBe("{}");
  expect(startService().store.getObject(BUCKET, key)).toMatchObject({
    body: Buffer.from("{}"),
    contentType: "text/plain",
    metadata: { a: "b" },
    etag,
    lastModified,
  });
});

test.each(["../x", "/x", "plans//x", "plans/", ["plans", "..", "..", "x"].join(sep), ".state/lock"])(
  "rejects the key %s and writes nothing",
  (key) => {
    expect(() => startService().put(key, "x")).toThrow("cannot be a file inside the data directory");
    expect(fs.readdirSync(tempDirectory)).toEqual(["data"]);
    expect(fs.readdirSync(root)).toEqual([".state"]);
  },
);

test.skipIf(sep === "\\")("treats a backslash as part of a file name", () => {
  startService().put("outbox/..\\x", "x");
  expect(fs.readdirSync(join(root, "outbox"))).toEqual(["..\\x"]);
});

test("reports the cause of a failed write, and leaves no temporary file", () => {
  const service = startService();
  const key = `plans/${"x".repeat(300)}`;
  expect(() => service.put(key, "x")).toThrow(/name too long/);
  expect(service.store.peekObject(BUCKET, key)).toBeUndefined();
  expect(fs.readdirSync(join(root, ".state/drafts"))).toEqual([]);
});

test("does not read or write through a symlink", () => {
  const service = startService();
  const outsideDirectory = join(tempDirectory, "outside");
  fs.mkdirSync(outsideDirectory);
  fs.writeFileSync(join(outsideDirectory, "private.json"), "{}");
  fs.mkdirSync(join(root, "inbox"));
  fs.symlinkSync(outsideDirectory, join(root, "inbox/folder"));
  fs.symlinkSync(join(outsideDirectory, "private.json"), join(root, "inbox/file.json"));
  service.advanceTime(10_000);
  expect(service.listUploadedKeys()).toEqual([]);
  expect(() => service.put("inbox/folder/x", "x")).toThrow("cannot be a file");
  expect(fs.readdirSync(outsideDirectory)).toEqual(["private.json"]);
});

test("uploads each saved file once, aircraft first, and ignores temporary files", () => {
  const service = startService();
  for (const name of [
    "Łódź +1.csv",
    "deep/b.json",
    ".a.swp",
    "~$a.xlsx",
    "a.csv~",
    "a.tmp",
    "a.csv.filepart",
    "a.crdownload",
  ]) {
    saveFile(`inbox/${name}`, "x");
  }
  saveFile("aircraft/a.json", "x");
  service.advanceTime(5000);
  service.advanceTime(10_000);
  expect(service.listUploadedKeys()[0]).toBe("aircraft/a.json");
  expect(service.listUploadedKeys().sort()).toEqual([
    "aircraft/a.json",
    "inbox/deep/b.json",
    "inbox/Łódź +1.csv",
  ]);
});

test("serves the previous content until a slowly written file is complete", () => {
  const service = startService();
  service.put("aircraft/a.json", "old");
  saveFile("aircraft/a.json", "");
  for (const piece of ["one ", "two ", "three"]) {
    service.advanceTime(3000);
    expect(service.read("aircraft/a.json")).toBe("old");
    fs.appendFileSync(join(root, "aircraft/a.json"), piece);
  }
  service.advanceTime(6000);
  expect(service.listUploadedKeys()).toEqual(["aircraft/a.json"]);
  expect(service.read("aircraft/a.json")).toBe("one two three");
});

const HEADER = "flight,id,weight\n";

test.each([
  [
    "appends",
    (text: string, row: string) => fs.appendFileSync(join(root, "inbox/list.csv"), text ? row : HEADER + row),
  ],
  ["rewrites the file", (text: string, row: string) => saveFile("inbox/list.csv", HEADER + text + row)],
])("uploads a list that grows by a row every 1.5 s once, complete, when its writer %s", (_name, write) => {
  const service = startService();
  saveFile("inbox/other.json", "{}");
  let text = "";
  for (let rowNumber = 1; rowNumber <= 6; rowNumber++) {
    const row = `XX1,P${rowNumber},1000\n`;
    write(text, row);
    text += row;
    service.advanceTime(1500);
  }
  expect(service.listUploadedKeys()).toEqual(["inbox/other.json"]);
  service.advanceTime(3500);
  expect(service.bodies).toEqual(["{}", HEADER + text]);
});

test.each([
  ["in one write", () => {}],
  ["after truncation", () => saveFile("inbox/export.csv", "")],
  ["after its header alone", () => saveFile("inbox/export.csv", HEADER)],
  ["after removing it", () => fs.rmSync(join(root, "inbox/export.csv"), { force: true })],
])("uploads three flights saved 2 s apart under one name in order, when written %s", (_name, prepareFile) => {
  const service = startService();
  const lists = ["XX1", "XX22", "XX333"].map((name) => `${HEADER}${name},P1,1000\n`);
  for (const list of lists) {
    prepareFile();
    service.advanceTime(250);
    saveFile("inbox/export.csv", list);
    service.advanceTime(1750);
  }
  service.advanceTime(5000);
  expect(service.bodies).toEqual(lists);
  expect(service.uploads.map(({ arrived: uploadTime }) => now - uploadTime)).toEqual([10_750, 8750, 6750]);
  expect(service.log).toEqual([]);
});

test("uploads a preallocated file once, after it is filled", () => {
  const service = startService();
  for (const text of ["\0\0\0\0", "ab\0\0", "abcd"]) {
    saveFile("inbox/a.csv", text);
    fs.utimesSync(join(root, "inbox/a.csv"), now / 1000, now / 1000);
    service.advanceTime(2000);
  }
  service.advanceTime(5000);
  expect(service.bodies).toEqual(["abcd"]);
});

test("logs and skips a file that is overwritten or removed before it is stable", () => {
  const service = startService();
  saveFile("inbox/a.csv", "XX1");
  service.watcher.scan(now);
  saveFile("inbox/a.csv", "XX22");
  service.advanceTime(1000);
  fs.rmSync(join(root, "inbox/a.csv"));
  service.advanceTime(5000);
  expect(service.listUploadedKeys()).toEqual([]);
  expect(service.log).toEqual([expect.stringContaining("overwritten"), expect.stringContaining("removed")]);
});

test("uploads complete JSON and workbooks within a second, but after aircraft saved with them", () => {
  const service = startService();
  const workbook = fs.readFileSync(
    join(import.meta.dirname, "../../../../examples/templates/flight-flat.xlsx"),
  );
  saveFile("inbox/whole.xlsx", workbook);
  saveFile("inbox/half.xlsx", workbook.subarray(0, 1000));
  saveFile("inbox/half.json", '{"load":[');
  service.advanceTime(1000);
  expect(service.listUploadedKeys()).toEqual(["inbox/whole.xlsx"]);
  saveFile("aircraft/a.yaml", "id: a");
  saveFile("inbox/whole.json", "{}");
  service.advanceTime(4000);
  service.advanceTime(1000);
  expect(service.listUploadedKeys().slice(-2)).toEqual(["aircraft/a.yaml", "inbox/whole.json"]);
});

test.runIf(process.platform === "linux")("gives each non-UTF-8 file name a distinct key", () => {
  const toLatin1Path = (key: string) => Buffer.concat([Buffer.from(root + sep), Buffer.from(key, "latin1")]);
  const service = startService();
  saveFile("inbox/M%FCller.csv", "spelled so");
  fs.writeFileSync(toLatin1Path("inbox/Müller.csv"), "ü");
  fs.writeFileSync(toLatin1Path("inbox/Möller.csv"), "ö");
  fs.mkdirSync(toLatin1Path("inbox/Köln"));
  fs.writeFileSync(toLatin1Path("inbox/Köln/a.csv"), "below");
  service.advanceTime(5000);
  expect(Object.fromEntries(service.listUploadedKeys().map((key) => [key, service.read(key)]))).toEqual({
    "inbox/M%FCller.csv": "spelled so",
    "inbox/%M%FCller.csv": "ü",
    "inbox/M%F6ller.csv": "ö",
    "inbox/K%F6ln/a.csv": "below",
  });
  const restarted = startService();
  restarted.advanceTime(5000);
  expect(restarted.listUploadedKeys()).toEqual([]);
});

test("ignores an old mtime when it timestamps an upload", () => {
  const service = startService();
  service.advanceTime(0);
  const saveTime = now;
  saveFile("inbox/a.json", "x");
  fs.utimesSync(join(root, "inbox/a.json"), 1000, 1000);
  service.advanceTime(5000);
  expect(service.uploads[0].arrived).toBe(saveTime);
});

test("uploads only files saved while stopped, with their save times, after a restart", () => {
  const first = startService();
  for (const name of ["kept", "changed", "saved-again", "chmodded", "removed"]) {
    saveFile(`inbox/${name}`, "x");
  }
  first.advanceTime(5000);
  const { lastModified } = first.store.headObject(BUCKET, "inbox/kept");
  saveFile("inbox/changed", "yy");
  saveFile("inbox/new", "x");
  fs.utimesSync(join(root, "inbox/saved-again"), 2000, 2000);
  fs.chmodSync(join(root, "inbox/chmodded"), 0o600);
  fs.rmSync(join(root, "inbox/removed"));

  const second = startService();
  second.advanceTime(5000);
  expect(second.listUploadedKeys().sort()).toEqual(["inbox/changed", "inbox/new", "inbox/saved-again"]);
  const uploadTime = second.uploads.find(({ key }) => key === "inbox/new")?.arrived;
  expect(uploadTime).toBe(Math.floor(fs.statSync(join(root, "inbox/new")).ctimeMs));
  expect(second.store.headObject(BUCKET, "inbox/kept").lastModified).toEqual(lastModified);
  expect(() => second.read("inbox/removed")).toThrow("does not exist");
});

test("preserves upload times and uploads nothing in a copied directory", () => {
  const { lastModified } = startService().put("inbox/a.json", "x");
  fs.cpSync(root, join(tempDirectory, "copy"), { recursive: true });
  const copy = startService(join(tempDirectory, "copy"));
  copy.advanceTime(10_000);
  expect(copy.listUploadedKeys()).toEqual([]);
  expect(copy.store.headObject(BUCKET, "inbox/a.json").lastModified).toEqual(lastModified);
});

test("uploads nothing after a backup is restored in place", () => {
  startService().put("inbox/a.json", "x");
  fs.cpSync(root, join(tempDirectory, "backup"), { recursive: true });
  fs.cpSync(join(tempDirectory, "backup"), root, { recursive: true });
  fs.utimesSync(join(root, "inbox/a.json"), 2000, 2000);
  fs.utimesSync(join(root, ".state/marker"), 2000, 2000);
  const restored = startService();
  restored.advanceTime(10_000);
  expect(restored.listUploadedKeys()).toEqual([]);
});

test("takes the upload time from the receipt when the index is missing", () => {
  saveFile("inbox/a.json", "x");
  saveFile("outbox/inbox/a.json.json", JSON.stringify({ arrival: { time: "1970-01-01T00:00:01.500Z" } }));
  const service = startService();
  service.advanceTime(5000);
  expect(service.uploads).toMatchObject([{ key: "inbox/a.json", arrived: 1500 }]);
});

test("skips a truncated index entry and keeps the other entries", () => {
  const first = startService();
  first.put("inbox/a.json", "a");
  fs.appendFileSync(join(root, ".state/objects.jsonl"), '\n{"key":"inbox/b.js');
  saveFile("inbox/b.json", "b");
  const second = startService();
  second.advanceTime(5000);
  expect(second.listUploadedKeys()).toEqual(["inbox/b.json"]);
});

test("evicts a result as soon as its file is deleted", () => {
  const service = startService();
  service.put("plans/a.json", "x");
  fs.rmSync(join(root, "plans"), { recursive: true });
  expect(service.store.peekObject(BUCKET, "plans/a.json")).toBeUndefined();
});

test("reads only MAX_INPUT_BYTES + 1 bytes of an oversize file", () => {
  const service = startService();
  saveFile("inbox/video.mp4", "x");
  fs.truncateSync(join(root, "inbox/video.mp4"), 50 * MAX_INPUT_BYTES);
  service.advanceTime(5000);
  expect(service.uploads[0].file.size).toBe(50 * MAX_INPUT_BYTES);
  expect(service.store.getObject(BUCKET, "inbox/video.mp4").body.length).toBe(MAX_INPUT_BYTES + 1);
});
