"""Meshes and point clouds. Their points are their vertices, in the file's order.

trimesh drops, renumbers and invents vertices of OBJ, OFF, PLY and STL files without a word, so
those are read here: as lines of numbers, or as numpy's records.
"""
