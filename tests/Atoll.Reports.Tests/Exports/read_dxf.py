"""Reads DXF files with ezdxf and prints, for each, what it finds there as one line of JSON."""

import json
import math
import sys
from typing import Any

import ezdxf
from ezdxf import recover


def points_of(entity: Any) -> list[Any]:
    """In world coordinates: the ends of a line or arc, the corners of a polyline, or else one position."""
    kind = entity.dxftype()
    if kind == "LINE":
        return [entity.dxf.start, entity.dxf.end]
    if kind == "ARC":
        return [entity.start_point, entity.end_point]
    if kind == "CIRCLE":
        return [entity.ocs().to_wcs(entity.dxf.center)]
    if kind == "LWPOLYLINE":
        return list(entity.vertices_in_wcs())
    if kind == "POLYLINE":
        return list(entity.points())
    return [entity.dxf.insert if kind == "TEXT" else entity.dxf.location]


def describe(entity: Any) -> dict[str, Any]:
    kind, points = entity.dxftype(), points_of(entity)
    size = (entity.dxf.end_angle - entity.dxf.start_angle) % 360 if kind == "ARC" else math.dist(points[0], points[-1])
    text = entity.dxf.text if kind == "TEXT" else None
    return {
        "type": kind,
        "layer": entity.dxf.layer,
        "name": entity.get_xdata("ATOLL")[0].value if entity.has_xdata("ATOLL") else None,
        "text": text and ezdxf.decode_dxf_unicode(text),
        "size": size,
        "points": [list(point) for point in points],
    }


def read(path: str) -> dict[str, Any]:
    drawing = ezdxf.readfile(path)
    auditors = [drawing.audit(), recover.readfile(path)[1]]
    return {
        "faults": [fault.message for auditor in auditors for fault in auditor.errors + auditor.fixes],
        "units": drawing.units,
        "layers": [layer.dxf.name for layer in drawing.layers],
        "entities": [describe(entity) for entity in drawing.modelspace()],
    }


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        print(json.dumps(read(argument)))
