"""GIS formats. The points of a layer are the coordinates of its geometries, in their order."""
