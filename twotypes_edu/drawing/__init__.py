"""From a scene (what) to a layout (where), which `svg` paints live and `figure` for keeps."""
