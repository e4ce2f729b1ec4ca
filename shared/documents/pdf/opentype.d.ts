// The package's main entry is a UMD file, whose named exports Node cannot detect.
declare module "opentype.js/dist/opentype.mjs" {
  export { parse } from "opentype.js";
}
