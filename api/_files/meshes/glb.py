"""Binary glTF, through trimesh."""

import io
import json
import re
import warnings
from typing import Any

import numpy as np

from exacthull._extras import require
from exacthull._files.axes import AXES
from exacthull._files.columnar.typed import ArrayTable
from exacthull._files.libraries import library_errors
from exacthull._files.request import Request
from exacthull._files.source import BINARY_LIMIT, Source, require_within
from exacthull._files.table import Table
from exacthull.fast.arrays import Array
from exacthull.reference.errors import InputError

GLB_MAGIC = b"glTF\x02\0\0\0"
_ONLY_LOOKS = re.compile(r"material|texture|light")
_MODES_READ = {0, 1, 4, 5}  # Points, lines, triangles and their strips.


def read_glb(source: Source, request: Request) -> Table:
    """The vertices of each node of the scene, moved to where the node's transforms put them."""
    if request.exact:
        raise InputError(
            "GLB's transforms are applied in floats; for --exact, save it as OBJ or CSV"
        )
    trimesh = require("trimesh", "reading GLB")
    data = source.path(BINARY_LIMIT).read_bytes()
    with library_errors("GLB"), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They concern faces, normals and colours.
        _require_plain(json.loads(data[20 : 20 + int.from_bytes(data[12:16], "little")]))
        # From bytes, so that it has no folder in which to look for other files.
        scene = trimesh.load_scene(io.BytesIO(data), "glb", process=False, skip_materials=True)
        scene.graph.repair_rigid = None  # It would adjust a transform that is nearly a rotation.
        placed = [scene.graph[node] for node in scene.graph.nodes_geometry]
        parts = [(np.asarray(scene.geometry[name].vertices), matrix) for matrix, name in placed]
        require_within(sum(vertices.nbytes for vertices, _ in parts), BINARY_LIMIT, "the scene")
        points = np.concatenate([np.empty((0, 3)), *(_moved(*part) for part in parts)])
    return ArrayTable(source, request, "GLB", lambda: dict(zip(AXES, points.T, strict=True)), AXES)


def _moved(vertices: Array, matrix: Array) -> Array:
    """Term by term, as a matrix product may be rounded differently on another machine."""
    x, y, z = (vertices[:, [axis]] * matrix[:3, axis] for axis in range(3))
    return np.asarray(x + y + z + matrix[:3, 3])


def _require_plain(scene: dict[str, Any]) -> None:
    """trimesh gives zeros for what it cannot decode, and passes over what it does not know."""
    for extension in scene.get("extensionsRequired", ()):
        if not _ONLY_LOOKS.search(extension):
            raise NotImplementedError(f"it needs {extension}; export it without compression")
    for part in (part for mesh in scene.get("meshes", ()) for part in mesh["primitives"]):
        positions = scene["accessors"][part["attributes"]["POSITION"]]
        if part.get("mode", 4) not in _MODES_READ or "sparse" in positions:
            raise NotImplementedError("it has fans, line strips or sparse positions")
    if any(
        "uri" in buffer and not buffer["uri"].startswith("data:")
        for buffer in scene.get("buffers", ())
    ):
        raise NotImplementedError("it keeps its vertices in another file")
    if any(
        "EXT_mesh_gpu_instancing" in node.get("extensions", ()) for node in scene.get("nodes", ())
    ):
        raise NotImplementedError("it has instanced nodes")
