// Lets a reader drag the handles that `grips.py` paints. A notebook and the book share this script.

// panel: an element that holds the picture, and that stays when the picture is replaced.
// send: is given { values, held } for each move and for the release. `values` has the new value of
//   each control, by name. `held` says whether the pointer is still down.
function enableDragging(panel, send) {
  let drag = null;

  // WebKit's getBoundingClientRect leaves out a CSS zoom, so work out the size on the screen.
  function sizeOnScreen(axes) {
    let zoom = 1;
    for (let element = axes; element; element = element.parentElement) {
      zoom *= parseFloat(getComputedStyle(element).zoom) || 1;
    }
    return { width: axes.offsetWidth * zoom, height: axes.offsetHeight * zoom };
  }

  // Start a drag if the main button is pressed on a handle.
  // All that a drag needs is read here, so that a later picture cannot change what a move means.
  function begin(event) {
    const handle = event.target.closest(".tt-grip");
    const isDragging = drag && panel.hasPointerCapture(drag.pointer);
    if (!handle || event.button !== 0 || isDragging) return;
    event.preventDefault();
    drag = {
      pointer: event.pointerId,
      x: event.clientX,
      y: event.clientY,
      size: sizeOnScreen(handle.parentElement),
      motions: JSON.parse(handle.dataset.motions), // how each control follows the handle
      latestShares: { x: 0, y: 0 }, // how far the pointer has gone, as shares of the axes' size
      values: null, // until the pointer has moved
    };
    panel.setPointerCapture(event.pointerId); // each new picture replaces the handle itself
    panel.style.cursor = getComputedStyle(handle).cursor;
  }

  // Send the controls' values for the pointer's new place.
  function move(event) {
    if (event.pointerId !== drag?.pointer) return;
    // How far the pointer has gone right and up, as shares of the axes' width and height.
    const shares = {
      x: (event.clientX - drag.x) / drag.size.width,
      y: (drag.y - event.clientY) / drag.size.height, // the screen's y grows downwards
    };
    const hasMoved = drag.motions.some(([, axis]) => shares[axis] !== drag.latestShares[axis]);
    if (!hasMoved) return;
    drag.latestShares = shares;
    drag.values = {};
    // A control has the value `start` when the drag begins, and gains `span` over a whole axis.
    for (const [control, axis, start, span] of drag.motions) {
      drag.values[control] = start + shares[axis] * span;
    }
    send({ values: drag.values, held: true });
  }

  function end(event) {
    if (event.pointerId !== drag?.pointer) return;
    if (drag.values) send({ values: drag.values, held: false });
    drag = null;
    panel.style.cursor = "";
  }

  panel.addEventListener("pointerdown", begin);
  panel.addEventListener("pointermove", move);
  panel.addEventListener("pointerup", end);
  panel.addEventListener("pointercancel", end);
  panel.addEventListener("lostpointercapture", (event) => {
    if (event.target === panel) end(event);
  });
  panel.dataset.draggable = ""; // the style sheet shows no handle without this
}
