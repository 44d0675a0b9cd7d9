// The part of a board that is in sight. Places are in millimetres of the grid, with y upwards.
const MOST_ZOOM = 16;
const MARGIN_MM = 3;

const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

export class View {
  constructor(stage, [left, bottom, right, top]) {
    this.stage = stage;
    this.low = [left, bottom];
    this.high = [right, top];
    this.whole = [right - left + 2 * MARGIN_MM, top - bottom + 2 * MARGIN_MM];
    this.zoom = 1;
    this.centre = [(left + right) / 2, (bottom + top) / 2];
    stage.style.setProperty("--shape", this.whole[0] / this.whole[1]);
  }

  get size() {
    return [this.stage.clientWidth, this.stage.clientHeight];
  }

  get pixelsPerMm() {
    return (this.zoom * this.stage.clientWidth) / this.whole[0];
  }

  toPixels([x, y]) {
    const [width, height] = this.size;
    return [width / 2 + (x - this.centre[0]) * this.pixelsPerMm, height / 2 - (y - this.centre[1]) * this.pixelsPerMm];
  }

  toGrid([x, y]) {
    const [width, height] = this.size;
    return [this.centre[0] + (x - width / 2) / this.pixelsPerMm, this.centre[1] - (y - height / 2) / this.pixelsPerMm];
  }

  withinGrid(at) {
    return at.map((mm, axis) => clamp(mm, this.low[axis], this.high[axis]));
  }

  holds(at) {
    return this.withinGrid(at).every((mm, axis) => Math.abs(mm - at[axis]) < 0.1);
  }

  centreOn(at) {
    this.centre = at.map((mm, axis) => {
      const inset = this.whole[axis] / this.zoom / 2 - MARGIN_MM;
      return clamp(mm, this.low[axis] + inset, this.high[axis] - inset);
    });
  }

  zoomBy(factor) {
    this.zoom = clamp(this.zoom * factor, 1, MOST_ZOOM);
    this.centreOn(this.centre);
  }

  // Moves the grid so that this place is under this pixel.
  pin(at, pixel) {
    const under = this.toGrid(pixel);
    this.centreOn(this.centre.map((mm, axis) => mm + at[axis] - under[axis]));
  }

  keepInSight(at) {
    const size = this.size;
    this.pin(at, this.toPixels(at).map((pixel, axis) => clamp(pixel, 30, size[axis] - 30)));
  }
}
