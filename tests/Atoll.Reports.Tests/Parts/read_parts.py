"""Reads a folder of parts with ezdxf, numpy-stl, ADMesh and Shapely, and prints what they find as JSON."""

import collections
import itertools
import json
import math
import pathlib
import re
import subprocess
import sys
from typing import Any
from xml.etree import ElementTree

import ezdxf
import numpy
from ezdxf import recover
from ezdxf.math import bulge_to_arc
from shapely.geometry import LineString, Polygon
from shapely.ops import polygonize
from stl import mesh


def area_of(entity: Any) -> Polygon:
    """A circle or a closed polyline, with its arcs in fine steps."""
    if entity.dxftype() == "CIRCLE":
        return Polygon([(point.x, point.y) for point in entity.vertices(numpy.arange(0, 360, 0.25))])
    assert entity.closed
    vertices, points = entity.get_points("xyb"), []
    for (x, y, bulge), following in zip(vertices, vertices[1:] + vertices[:1]):
        points.append((x, y))
        if bulge > 1e-6:
            centre, start, _, radius = bulge_to_arc((x, y), following[:2], bulge)
            angles = start + 4 * math.atan(bulge) * numpy.arange(1, 400) / 400
            points += zip(centre.x + radius * numpy.cos(angles), centre.y + radius * numpy.sin(angles))
    return Polygon(points)


def read_sheet(path: pathlib.Path) -> dict[str, Any]:
    drawing = ezdxf.readfile(path)
    auditors = [drawing.audit(), recover.readfile(path)[1]]
    outlines = drawing.modelspace().query('*[layer=="OUTLINES"]')
    holes = [(entity, area_of(entity)) for entity in drawing.modelspace().query('*[layer=="HOLES"]')]
    areas = [area_of(entity) for entity in outlines]
    faults = [fault.message for auditor in auditors for fault in auditor.errors + auditor.fixes]
    faults += ["Two parts overlap." for one, other in itertools.combinations(areas, 2) if one.intersects(other)]
    faults += ["A hole is in no part." for _, hole in holes if not any(area.contains(hole) for area in areas)]
    return {
        "faults": faults,
        "parts": [{
            "area": area.area - sum(hole.area for _, hole in holes if area.contains(hole)),
            "holes": [
                [entity.dxf.center.x, entity.dxf.center.y, entity.dxf.radius]
                for entity, hole in holes if entity.dxftype() == "CIRCLE" and area.contains(hole)],
        } for area in areas],
    }


def read_svg(path: pathlib.Path) -> dict[str, Any]:
    """With its circles in millimetres."""
    root = ElementTree.parse(path).getroot()
    scale = float(root.attrib["width"].removesuffix("mm")) / float(root.attrib["viewBox"].split()[2])
    return {
        "faults": [],
        "parts": [{"area": 0, "holes": [
            [scale * float(circle.attrib[key]) for key in ("cx", "cy", "r")]
            for circle in group.findall("{*}circle") if circle.attrib["stroke"] == "#00f"
        ]} for group in root.findall("{*}g[@id='cuts']/{*}g")],
    }


def round_holes(path: pathlib.Path) -> list[list[float]]:
    """In the face at z = 0. The text is read again, since numpy-stl keeps only single precision."""
    triangles = numpy.array(re.findall(r"vertex (\S+) (\S+) (\S+)", path.read_text()), float).reshape(-1, 3, 3)
    edges = collections.Counter(
        frozenset((tuple(corners[index, :2]), tuple(corners[index - 1, :2])))
        for corners in triangles if not corners[:, 2].any() for index in range(3))
    border = [LineString(list(edge)) for edge, count in edges.items() if count == 1]
    face = max(polygonize(border), key=lambda each: each.length)
    return [
        [*ring.centroid.coords[0], radii[0]] for ring in face.interiors
        if numpy.ptp(radii := [math.dist(point, ring.centroid.coords[0]) for point in ring.coords]) < 1e-6]


def read_solid(path: pathlib.Path) -> dict[str, Any]:
    solid = mesh.Mesh.from_file(str(path))
    edges = collections.Counter(
        (tuple(corners[index - 1]), tuple(corners[index])) for corners in solid.vectors.tolist() for index in range(3))
    faults = [f"The edge {edge} is not shared by two facets." for edge in edges if edges[edge] * edges[edge[::-1]] != 1]
    report = subprocess.run(["admesh", path], capture_output=True, check=True, text=True).stdout
    repairs = re.findall(
        r"(Total disconnected facets|Degenerate facets|Facets reversed|Backwards edges) *: *(\d+)", report)
    assert len(repairs) == 4, report
    return {
        "faults": faults[:1] + [f"{name}: {count}" for name, count in repairs if int(count)],
        "volume": float(solid.get_mass_properties()[0]),
        "holes": [] if path.stem == "assembly" else round_holes(path),
    }


if __name__ == "__main__":
    folder = pathlib.Path(sys.argv[1])
    print(json.dumps({
        "dxf": read_sheet(folder / "sheet.dxf"),
        "svg": read_svg(folder / "sheet.svg"),
        "solids": {path.name: read_solid(path) for path in folder.glob("*.stl")},
    }))
