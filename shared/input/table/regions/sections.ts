// Section titles nest: `FOR JFK`, then `CARGO`, then `MAIL`, then `FOR ORD`.

import type { ListSection, SectionTitle } from "./titles.ts";

type TitlePart = SectionTitle[number];

function isOffloadTitle({ attributes }: TitlePart): boolean {
  return attributes.offloadStatus !== undefined;
}

export class SectionTracker {
  /** The titles that apply to the last item, outermost first. */
  private activeParts: SectionTitle = [];
  /** The titles since the last item. Each is nested in the previous one. */
  private pendingParts: SectionTitle = [];
  private readonly seenKeys = new Set<string>();
  private cachedSection?: ListSection;

  /** Returns false if it is ambiguous whether `title` ends an offloaded section or subdivides it. */
  enterTitle(title: SectionTitle): boolean {
    this.cachedSection = undefined;
    return title.map((part) => this.enterPart(part)).every(Boolean);
  }

  /** The section of the next row. All rows of a section share one object. */
  get section(): ListSection {
    this.cachedSection ??= Object.fromEntries(
      [...this.activeParts, ...this.pendingParts].flatMap(({ topic, attributes }) =>
        topic === "status"
          ? [["offloadStatus", attributes.offloadStatus]]
          : Object.entries(attributes).filter(([, value]) => value !== undefined),
      ),
    );
    return this.cachedSection as ListSection;
  }

  commitTitles(): void {
    this.activeParts.push(...this.pendingParts.splice(0));
  }

  private enterPart(part: TitlePart): boolean {
    const { topic, attributes } = part;
    const key = JSON.stringify(part);
    const isRepeat = this.seenKeys.has(key);
    this.seenKeys.add(key);
    if (topic === "flight") {
      this.activeParts = [];
      this.pendingParts = [part];
      this.seenKeys.clear();
      return true;
    }
    const isFirst = this.pendingParts.length === 0;
    const endIndex = isFirst ? this.activeParts.findLastIndex((openPart) => openPart.topic === topic) : -1;
    const closedParts = endIndex < 0 ? [] : this.activeParts.splice(endIndex);
    const mayBeSubsection =
      endIndex < 0
        ? isFirst && this.activeParts.slice(-1).some(isOffloadTitle)
        : isRepeat && closedParts.some(isOffloadTitle);
    // A form may have an empty offloaded section directly above its bulk section.
    const mayFollowEmpty = attributes.isBulk === true && this.pendingParts.some(isOffloadTitle);
    // A title without rows is replaced by the next title of the same topic, but `MAIL` may be nested in `BULK`.
    const isReplaced = (other: TitlePart): boolean =>
      other.topic === topic && !(other.attributes.isBulk && attributes.category && !attributes.isBulk);
    this.pendingParts = [...this.pendingParts.filter((other) => !isReplaced(other)), part];
    return topic === "status" || !(mayBeSubsection || mayFollowEmpty);
  }
}
