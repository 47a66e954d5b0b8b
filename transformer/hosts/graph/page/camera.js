/* global window */

const MARGIN = 32;
const DRAG_THRESHOLD = 4;

/** Pans `scene` by dragging, and zooms it by the wheel. */
export function cameraOn(canvas, scene) {
  let [x, y, scale] = [0, 0, 1];
  let drag;
  let fitted;
  const apply = () => scene.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);

  function zoom(factor, atX = canvas.clientWidth / 2, atY = canvas.clientHeight / 2) {
    const step = Math.min(4, Math.max(0.02, scale * factor)) / scale;
    [x, y, scale] = [atX - (atX - x) * step, atY - (atY - y) * step, scale * step];
    apply();
  }

  const screen = () => ({
    width: Math.max(MARGIN, canvas.clientWidth - 2 * MARGIN),
    height: Math.max(MARGIN, canvas.clientHeight - 3 * MARGIN),
  });

  function fit({ width, height }) {
    scale = Math.min(1.2, screen().width / width, screen().height / height);
    [x, y] = [(canvas.clientWidth - width * scale) / 2, (canvas.clientHeight - height * scale) / 2];
    apply();
    fitted = scene.getAttribute("transform");
  }

  /** Fits a canvas of a new size, unless the user has chosen a view. */
  const keepInSight = (size) => fitted === scene.getAttribute("transform") && fit(size);

  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const { left, top } = canvas.getBoundingClientRect();
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30);
      zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), event.clientX - left, event.clientY - top);
    },
    { passive: false },
  );
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button === 0) drag = { x, y, startX: event.clientX, startY: event.clientY, isHeld: true };
  });
  window.addEventListener("pointermove", ({ clientX, clientY }) => {
    if (!drag?.isHeld) return;
    const [right, down] = [clientX - drag.startX, clientY - drag.startY];
    drag.hasMoved ||= Math.hypot(right, down) > DRAG_THRESHOLD;
    if (!drag.hasMoved) return;
    [x, y] = [drag.x + right, drag.y + down];
    apply();
  });
  for (const type of ["pointerup", "pointercancel"])
    window.addEventListener(type, () => drag && (drag.isHeld = false));
  // The end of a drag is not a click.
  canvas.addEventListener("click", (event) => drag?.hasMoved && event.stopImmediatePropagation(), true);
  return { zoom, fit, keepInSight, screen };
}
