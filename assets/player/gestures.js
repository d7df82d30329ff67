// Pointer gestures on a panel, by mouse or touch. Points are in the panel's own pixels.

const TAP_DISTANCE = 5;

function pointIn(frame, event) {
  const { left, top } = frame.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

const isStill = (down, up) => Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY) < TAP_DISTANCE;

export function onTap(frame, handler) {
  const pressed = (down) => {
    // Plotly covers the page during a press, so the release does not reach the frame.
    const released = (up) => {
      if (isStill(down, up) && up.timeStamp - down.timeStamp < 1000) handler(pointIn(frame, up), down);
    };
    window.addEventListener("pointerup", released, { once: true, capture: true });
  };
  frame.addEventListener("pointerdown", pressed, true);
}

/** By the browser's count of clicks. Plotly's own goes by when its handlers run, so a busy page loses the second. */
export function onDoubleClick(node, handler) {
  const pressed = (down) => {
    if (down.detail === 2) window.addEventListener("mouseup", (up) => isStill(down, up) && handler(), { once: true });
  };
  node.addEventListener("mousedown", pressed, true);
}

/** `move` gets the point and how far it came since the last call. `end` learns whether the drag was completed. */
export function onDrag(grip, frame, { move, end = () => {} }) {
  grip.onpointerdown = (down) => {
    down.preventDefault();
    grip.setPointerCapture(down.pointerId);
    let last = pointIn(frame, down);
    grip.onpointermove = (event) => {
      const point = pointIn(frame, event);
      move(point, [point[0] - last[0], point[1] - last[1]]);
      last = point;
    };
    grip.onpointerup = grip.onpointercancel = (event) => {
      grip.onpointermove = grip.onpointerup = grip.onpointercancel = null;
      end(event.type === "pointerup");
    };
  };
}
