"""Measures a linkage against its space and its layers with Shapely, and prints the least gaps as JSON.

The file holds a job, a drawing and poses, each with a place for every joint. A gap below 0 is an overlap.
"""

import itertools
import json
import sys
from typing import Any

from shapely.geometry import MultiPoint, Point, Polygon, box


def shape_of(given: dict[str, Any]) -> tuple[Any, float]:
    """A geometry, and the radius by which it is widened."""
    (kind, numbers), = given.items()
    if kind == "polygon":
        return Polygon(numbers), 0
    return (box(*numbers), 0) if kind == "box" else (Point(numbers[:2]), sum(numbers[2:]))


def depth(place: Point, shapes: list[tuple[Any, float]]) -> float:
    return float(max(
        shape.exterior.distance(place) if shape.area and shape.contains(place) else radius - shape.distance(place)
        for shape, radius in shapes))


def measure(job: dict[str, Any], drawing: dict[str, Any], poses: list[list[list[float]]]) -> dict[str, float]:
    space, build = job.get("space", {}), job.get("build", {})
    pivots, within, avoid = ([shape_of(each) for each in space.get(key, [])] for key in ("pivots", "within", "avoid"))
    half = build.get("linkWidth", 0) / 2
    parts = drawing["links"] + ([drawing["input"]["actuator"]] if "actuator" in drawing["input"] else [])
    layers = drawing.get("layers", []) + ([drawing["actuatorLayer"]] if "actuatorLayer" in drawing else [])
    bodies = list(zip([drawing["ground"]] + parts, [0] + layers))
    passed = []
    for joint in drawing["joints"] if layers else []:
        lines = [set(slot["along"]) for slot in drawing["slots"] if slot["joint"] == joint]
        held = [layer for body, layer in bodies if joint in body or any(line <= set(body) for line in lines)]
        passed += [
            (joint, index) for index, part in enumerate(parts)
            if joint not in part and min(held) < layers[index] < max(held)]

    gaps: dict[str, list[float]] = {"pivots": [], "within": [], "avoid": [], "links": [], "pins": []}
    for pose in poses:
        places = dict(zip(drawing["joints"], pose))
        points = {joint: Point(place) for joint, place in places.items()}
        hulls = [MultiPoint([places[joint] for joint in part]).convex_hull for part in parts]
        ground = [points[joint] for joint in drawing["ground"]]
        gaps["pivots"] += [depth(place, pivots) for place in ground if pivots and pose is poses[0]]
        gaps["within"] += [depth(points[joint], within) for joint in points if within and joint != drawing.get("point")]
        gaps["avoid"] += [shape.distance(hull) - radius - half for shape, radius in avoid for hull in hulls + ground]
        gaps["links"] += [
            hulls[one].distance(hulls[other]) - 2 * half
            for one, other in itertools.combinations(range(len(layers)), 2) if layers[one] == layers[other]]
        gaps["pins"] += [hulls[part].distance(points[joint]) - half - build["pin"] / 2 for joint, part in passed]
    return {name: min(values) for name, values in gaps.items() if values}


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as file:
        print(json.dumps(measure(**json.load(file))))
