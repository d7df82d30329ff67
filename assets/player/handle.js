// The draggable start x⁰.

import { contains, grown } from "./clip.js";
import { element } from "./dom.js";
import { onDrag } from "./gestures.js";

export class Handle {
  constructor(frame, onDrop) {
    this.node = element("div", { class: "wlcp-handle", title: "Drag the start x⁰", hidden: true });
    frame.append(this.node);
    onDrag(this.node, frame, {
      move: (point) => this.follow(point),
      end: (completed) => {
        // A drag that ends outside drops x⁰ where it last was inside.
        const inside = completed && this.inside;
        this.inside = null;
        this.node.classList.remove("outside");
        if (!inside) return this.show(this.handle, this.view);
        this.moveTo(inside);
        onDrop(this.view.locate(...inside), contains(this.view.box, inside));
      },
    });
  }

  show(handle, view) {
    Object.assign(this, { handle, view });
    const point = handle && view.project(handle.x, handle.y);
    this.node.hidden = !point || !contains(view.box, point);
    this.node.classList.remove("moved");
    if (point) this.moveTo(point);
  }

  follow(point) {
    const [x, y] = this.view.locate(...point);
    const inside = this.handle.sides.every(([a, b, c]) => a * x + b * y + c > 0);
    if (inside && contains(grown(this.view.box, 40), point)) this.inside = point;
    this.node.classList.add("moved");
    this.node.classList.toggle("outside", !inside);
    this.moveTo(point);
  }

  moveTo([left, top]) {
    this.node.style.transform = `translate(${left}px, ${top}px)`;
  }
}
