/** The sample grid and the mask's bits, as controls. */
import type {Location, Pattern} from "vkvet-client";
import type {Code} from "../code/code";
import {button, byId, fill, onArrow, onDrag, part, svg} from "../dom";
import {Draft} from "../json/draft";
import {clamp} from "../words";
import {SampleState} from "./state";

/** Every device with custom locations has at least sixteenths of a pixel, from 0 to 15. */
const STEPS = 16;

export function gridLines(width: number, height: number, step: number, kind: string): SVGElement {
  const lines = (count: number, line: (at: number) => string) =>
    Array.from({length: count / step + 1}, (_, index) => line(index * step)).join("");
  return svg("path", {class: kind, d: lines(width, x => `M${x} 0V${height}`) + lines(height, y => `M0 ${y}H${width}`)});
}

export function sampleRadius(samples: number): number {
  return samples > 16 ? 0.04 : samples > 4 ? 0.062 : 0.075;
}

function cellOf({samples, gridSize}: Pattern, index: number): Location {
  const pixel = Math.floor(index / samples);
  return {x: pixel % gridSize.width, y: Math.floor(pixel / gridSize.width)};
}

function snap(value: number): number {
  return clamp(Math.round(value * STEPS), 0, STEPS - 1) / STEPS;
}

function shapeOf({samples, gridSize: {width, height}}: Pattern): string {
  return width * height > 1 ? `${samples}×, ${width}×${height} grid` : `${samples}×`;
}

export class PatternPanel {
  private readonly grid = byId("grid", SVGSVGElement);
  private readonly reset = byId("standard", HTMLButtonElement);
  private handles: SVGGElement[] = [];
  private pattern?: Pattern;
  private source = "";

  constructor(private readonly code: Code) {
    this.reset.addEventListener("click", () => this.edit(state => state.setLocationsEnabled(false)));
  }

  /** `pattern` must be of the text as it is now. Without one, the controls are out of use. */
  show(pattern?: Pattern, source = ""): void {
    part("samples").inert = !pattern;
    if (!pattern) return;
    if (!this.pattern || shapeOf(pattern) !== shapeOf(this.pattern)) this.build(pattern);
    this.source = source;
    this.update(pattern);
    this.reset.disabled = !new SampleState(new Draft(this.code.source), source).hasCustomLocations();
  }

  private edit(change: (state: SampleState) => unknown, isGesture = false): boolean {
    return this.code.edit(draft => change(new SampleState(draft, this.source)), {show: true, isGesture});
  }

  private move(index: number, to: (from: Location) => Location): void {
    const from = this.pattern?.locations[index];
    if (!this.pattern || !from) return;
    const wanted = to(from), location = {x: snap(wanted.x), y: snap(wanted.y)};
    if (location.x === from.x && location.y === from.y) return;
    const pattern = {...this.pattern, locations: this.pattern.locations.with(index, location)};
    if (this.edit(state => state.setLocation(pattern, index), true)) this.update(pattern);
  }

  private toggle(sample: number): void {
    if (!this.pattern) return;
    const others = this.pattern.masked.filter(each => each !== sample);
    const pattern = {...this.pattern, masked: this.pattern.masked.includes(sample) ? others : [...others, sample]};
    if (this.edit(state => state.setMask(pattern))) this.update(pattern);
  }

  private handle(pattern: Pattern, index: number, radius: number): SVGGElement {
    const cell = cellOf(pattern, index), label = String(index % pattern.samples);
    const handle = svg("g",
      {class: "sample", tabindex: 0, role: "application", "aria-roledescription": "movable point"},
      svg("circle", {r: radius}), svg("text", {transform: `scale(${radius / 10})`}, label), svg("title"));
    onArrow(handle, (dx, dy) => this.move(index, ({x, y}) => ({x: x + dx / STEPS, y: y + dy / STEPS})));
    onDrag(handle, event => {
      const {x, y} = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.grid.getScreenCTM()?.inverse());
      this.move(index, () => ({x: x - cell.x, y: y - cell.y}));
    });
    return handle;
  }

  private build(pattern: Pattern): void {
    const {width, height} = pattern.gridSize, side = Math.max(width, height);
    const radius = sampleRadius(pattern.samples) * Math.sqrt(side), margin = radius * 1.2;
    this.handles = pattern.locations.map((_, index) => this.handle(pattern, index, radius));
    this.grid.setAttribute("viewBox", `${-margin} ${-margin} ${width + 2 * margin} ${height + 2 * margin}`);
    this.grid.replaceChildren(svg("rect", {width, height}),
      gridLines(width, height, side > 2 ? 0.25 : 1 / STEPS, "fine"),
      gridLines(width, height, 0.5, "half"), gridLines(width, height, 1, "whole"), ...this.handles);
    fill(part("mask"), ...Array.from({length: pattern.samples}, (_, sample) =>
      button(String(sample), () => this.toggle(sample), {"aria-label": `Keep sample ${sample}`})));
    part("pattern-shape").textContent = shapeOf(pattern);
  }

  private update(pattern: Pattern): void {
    this.pattern = pattern;
    pattern.locations.forEach(({x, y}, index) => {
      const handle = this.handles[index], cell = cellOf(pattern, index), sample = index % pattern.samples;
      handle?.setAttribute("transform", `translate(${cell.x + x} ${cell.y + y})`);
      handle?.classList.toggle("masked", pattern.masked.includes(sample));
      handle?.lastElementChild?.replaceChildren(`Sample ${sample} at ${x}, ${y}`);
    });
    for (const [sample, bit] of [...part("mask").children].entries())
      bit.setAttribute("aria-pressed", String(!pattern.masked.includes(sample)));
  }
}
