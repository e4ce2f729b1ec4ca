// Uses only presentation attributes and class names, so that drawings work under a strict Content Security Policy.

import { escapeMarkup } from "../text/markup.ts";
import { BLACK } from "./colours.ts";
import { type Drawing, type Paint, roundCoordinate, type Shape } from "./shapes.ts";

/** Every font listed has an advance width of at most 0.6 em, like the PDF font. */
export const FONT_FAMILY = "'Roboto Mono',Menlo,Consolas,'DejaVu Sans Mono','Liberation Mono',monospace";

type SvgAttributes = Record<string, string | number | undefined>;

function renderElement(name: string, attributes: SvgAttributes, content?: string): string {
  let tag = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) {
      tag += ` ${key}="${typeof value === "number" ? roundCoordinate(value) : escapeMarkup(value)}"`;
    }
  }
  return content === undefined ? `${tag}/>` : `${tag}>${content}</${name}>`;
}

function toPaintAttributes(paint: Paint): SvgAttributes {
  return {
    fill: paint.fill ?? "none",
    stroke: paint.stroke,
    "stroke-width": paint.strokeWidth,
    "stroke-dasharray": paint.dash?.map(roundCoordinate).join(" "),
  };
}

function renderShape(shape: Shape): string {
  switch (shape.kind) {
    case "rect":
      return renderElement("rect", { ...shape.box, ...toPaintAttributes(shape.paint) });
    case "polyline":
    case "polygon": {
      const points = shape.points.map((point) => point.map(roundCoordinate).join(",")).join(" ");
      return renderElement(shape.kind, { points, ...toPaintAttributes(shape.paint) });
    }
    case "text": {
      const [x, y] = shape.origin.map(roundCoordinate);
      const { size, bold, fill, anchor, vertical } = shape.style;
      const attributes = {
        x,
        y,
        "font-size": size,
        "font-weight": bold ? "bold" : undefined,
        fill,
        "text-anchor": anchor,
        transform: vertical ? `rotate(-90 ${x} ${y})` : undefined,
      };
      return renderElement("text", attributes, escapeMarkup(shape.text));
    }
    case "group": {
      const data = Object.fromEntries(
        Object.entries(shape.data).map(([key, value]) => [`data-${key}`, value]),
      );
      return renderElement("g", { class: shape.className, ...data }, shape.shapes.map(renderShape).join(""));
    }
  }
}

export function toSvg({ title, width, height, shapes }: Drawing): string {
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${roundCoordinate(width)} ${roundCoordinate(height)}`,
    width,
    height,
    role: "img",
    "aria-label": title,
    "font-family": FONT_FAMILY,
    fill: BLACK,
  };
  return renderElement("svg", attributes, `\n${shapes.map(renderShape).join("\n")}\n`);
}
