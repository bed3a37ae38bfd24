// A phone's keyboard slides the visible part over the page, and would take a bar at its top out of sight.

const { style } = document.documentElement;

function follow() {
  const isZoomed = visualViewport.scale > 1.01;
  style.setProperty("--visible-top", `${isZoomed ? 0 : visualViewport.offsetTop}px`);
  style.setProperty("--visible-height", `${isZoomed ? innerHeight : visualViewport.height}px`);
}

visualViewport.addEventListener("resize", follow);
visualViewport.addEventListener("scroll", follow);
follow();
