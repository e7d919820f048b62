// JupyterLab ignores the alt text of an image output. This copies each panel's sentence, which is
// the output after its picture, into the picture. It runs when the panel's <style> has loaded.
const area = this.closest(".jp-OutputArea");
if (area && !area.dataset.ttWatched) {
  area.dataset.ttWatched = "yes";
  const describe = () => {
    for (const panel of area.querySelectorAll(".tt-beside")) {
      const picture = panel.closest(".jp-OutputArea-child").nextElementSibling;
      const image = picture?.querySelector("img"), caption = picture?.nextElementSibling;
      if (image && caption?.matches(".jp-OutputArea-child")) {
        image.alt = caption.textContent.trim();
        picture.classList.add("tt-picture");
        caption.classList.add("tt-caption");
      }
    }
  };
  new MutationObserver(describe).observe(area, {childList: true, subtree: true});
  describe();
}
