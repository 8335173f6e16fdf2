/** One picture with its figures: of the current state, or of the pinned one. */
import type {Figures, Image, Preview} from "vkvet-client";
import {fill, html, onArrow} from "../dom";
import {byteSize} from "../words";
import {within, type Framing, type Pixel} from "./request";

interface Figure {
  label: string;
  meaning: string;
  read: (figures: Figures) => number | null;
  spell: (value: number) => string;
}

const FIGURES: Figure[] = [
  {label: "Edge error", meaning: "RMS of each edge pixel's coverage less its exact area",
    read: ({edgeError}) => edgeError.rms, spell: value => value.toFixed(3)},
  {label: "Near axes", meaning: "The same along edges close to an axis, where steps are most easily seen",
    read: ({edgeError}) => edgeError.nearAxisRms, spell: value => value.toFixed(3)},
  {label: "Invocations", meaning: "Of the fragment shader, in the whole picture",
    read: ({invocations}) => invocations, spell: value => value.toLocaleString("en-GB")},
  {label: "Memory", meaning: "All attachments, without padding or compression",
    read: ({attachments}) => attachments.reduce((sum, {bytes}) => sum + Number(bytes), 0), spell: byteSize},
];

function figureEntry({label, meaning, read, spell}: Figure, figures: Figures, baseline?: Figures): HTMLElement {
  const value = read(figures), before = baseline && read(baseline);
  const change = value !== null && before ? Math.round(100 * (value / before - 1)) : 0;
  return html("div", {title: meaning}, html("dt", {}, label), html("dd", {}, value === null ? "–" : spell(value),
    change !== 0 && html("span", {class: change < 0 ? "better" : "worse"},
      ` ${change < 0 ? "−" : "+"}${Math.abs(change)}%`)));
}

export class Picture {
  private readonly scroller = html("div", {class: "scroller", tabindex: 0, role: "group", "aria-label": "Picture"});
  private readonly image = html("img", {draggable: "false"});
  private readonly cursor = html("span", {class: "cursor", hidden: true});
  private readonly frame = html("div", {class: "frame", hidden: true}, this.image, this.cursor);
  private readonly note = html("p", {class: "note", hidden: true});
  private readonly figures = html("dl", {class: "figures"});
  private shown?: {image: Image; framing: Framing; pixel?: Pixel};
  private scale = 1;

  constructor(private readonly host: HTMLElement, probe: (pixel: Pixel) => void) {
    this.scroller.append(this.frame);
    host.append(html("div", {class: "stage"}, this.scroller, this.note), this.figures);
    new ResizeObserver(() => this.layOut()).observe(this.scroller);
    this.image.addEventListener("click", ({clientX, clientY}) => {
      const {left, top} = this.image.getBoundingClientRect();
      const pixel = this.pixelAt(Math.floor((clientX - left) / this.scale), Math.floor((clientY - top) / this.scale));
      if (pixel) probe(pixel);
    });
    onArrow(this.scroller, (dx, dy, {shiftKey}) => {
      if (!this.shown) return;
      const {framing, pixel} = this.shown, {x, y, width, height} = framing.region, step = shiftKey ? 8 : 1;
      const centre: Pixel = [x + (width >> 1), y + (height >> 1)];
      probe(pixel ? within(framing, [pixel[0] + dx * step, pixel[1] + dy * step]) : centre);
      this.cursor.scrollIntoView({block: "nearest", inline: "nearest"});
    });
  }

  show({images: [image], notDrawn}: Preview, framing: Framing, pixel?: Pixel): void {
    this.explain(notDrawn);
    this.frame.hidden = !image;
    if (!image) {
      this.shown = undefined;
      fill(this.figures);
      return;
    }
    const hasZoomed = this.shown?.framing.zoom !== framing.zoom;
    this.shown = {image, framing};
    this.image.src = `data:image/png;base64,${image.png}`;
    this.image.alt = image.legend;
    this.point(pixel);
    if (hasZoomed) (this.cursor.hidden ? this.frame : this.cursor).scrollIntoView({block: "center", inline: "center"});
  }

  /** Scrolls as the other does, so that both show the same pixels. */
  follow({scroller}: Picture): void {
    scroller.addEventListener("scroll", () => this.scroller.scrollTo(scroller.scrollLeft, scroller.scrollTop));
  }

  showFigures(figures: Figures, baseline?: Figures): void {
    fill(this.figures, ...FIGURES.map(figure => figureEntry(figure, figures, baseline)));
  }

  /** Says why the picture is out of date, and dims it. */
  explain(reason?: string): void {
    this.note.hidden = reason === undefined;
    this.note.textContent = reason ?? "";
    this.host.classList.toggle("stale", reason !== undefined);
  }

  point(pixel?: Pixel): void {
    if (this.shown) this.shown.pixel = pixel && within(this.shown.framing, pixel);
    this.layOut();
  }

  /** Side by side, the resolved picture is the right one. */
  private pixelAt(column: number, row: number): Pixel | undefined {
    if (!this.shown || this.shown.image.view === "pattern") return undefined;
    const {image, framing} = this.shown, {x, y, width} = framing.region, right = image.width - width;
    return within(framing, [x + (column >= right ? column - right : column), y + row]);
  }

  private layOut(): void {
    if (!this.shown) return;
    const {image, framing: {zoom, region}, pixel} = this.shown, isDiagram = image.view === "pattern";
    const {offsetWidth, offsetHeight} = this.scroller;
    const fit = Math.min(offsetWidth / image.width, offsetHeight / image.height);
    const scale = this.scale = zoom && !isDiagram ? zoom : fit >= 1 ? Math.floor(fit) : Math.max(fit, 0.01);
    Object.assign(this.image.style, {width: `${image.width * scale}px`, height: `${image.height * scale}px`});
    this.cursor.hidden = !pixel || isDiagram;
    if (pixel) Object.assign(this.cursor.style, {
      left: `${(pixel[0] - region.x + image.width - region.width) * scale}px`,
      top: `${(pixel[1] - region.y) * scale}px`,
      width: `${scale}px`, height: `${scale}px`,
    });
  }
}
