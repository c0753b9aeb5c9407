"""JSON: GeoJSON, lists of points, records and the tables of pandas."""
