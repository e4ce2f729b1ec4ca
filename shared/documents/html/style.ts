import { BLACK, DARK_GREY, LIGHT_GREY, MID_GREY, PALE_GREY } from "../drawings/colours.ts";
import { FONT_FAMILY } from "../drawings/svg.ts";

/** Lengths are in rem, so the screen view is a scaled copy of the printed page. */
export const STYLE_SHEET = `
html { font: 13px/1.25 ${FONT_FAMILY}; color: ${BLACK}; background: #fff; }
body { max-width: 80rem; margin: 0 auto; padding: 1.5rem; }
header { display: flex; flex-wrap: wrap; gap: 0 2rem; justify-content: space-between; align-items: baseline;
  margin-bottom: 0.8rem; padding-bottom: 0.3rem; border-bottom: 0.2rem solid; font-size: 1.2rem; font-weight: bold; }
h1 { margin: 0; font-size: 1.6rem; text-transform: uppercase; }
h2 { margin: 1rem 0 0; padding-bottom: 0.15rem; border-bottom: 0.1rem solid; font-size: 1rem;
  text-transform: uppercase; break-after: avoid; }
p { margin: 0.3rem 0; font-size: 0.9rem; break-after: avoid; }
footer { margin-top: 1rem; padding-top: 0.3rem; border-top: 1px solid ${MID_GREY}; color: ${DARK_GREY}; font-size: 0.85rem; }
table { width: 100%; border-collapse: collapse; }
tr, figure, .form { break-inside: avoid; }
th, td { padding: 0.12rem 0.45rem; border-bottom: 1px solid ${LIGHT_GREY}; text-align: left; }
thead th, thead td { border-color: ${MID_GREY}; color: ${DARK_GREY}; font-size: 0.85rem; font-weight: normal; }
.form th, .form td { border: 1px solid ${MID_GREY}; }
.numeric { text-align: right; }
.long { overflow-wrap: anywhere; }
.strong, .total, .band { font-weight: bold; }
.total, .band { background: ${PALE_GREY}; print-color-adjust: exact; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(28rem, 100%), 1fr)); gap: 0 1.75rem; }
figure { margin: 0; }
svg { display: block; width: 100%; height: auto; margin-top: 0.4rem; }
@media print {
  html { font-size: 8pt; }
  body { max-width: none; padding: 0; }
  footer { display: none; }
  .landscape { page: landscape; }
  .landscape svg { max-height: 165mm; }
}`;
