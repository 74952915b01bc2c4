"""Writes curves as ezdxf and NumPy do, into the folder given. Beside each DXF goes ezdxf's own fine trace of it."""
import sys
from pathlib import Path
from typing import Any, Callable

import ezdxf
import numpy as np
from scipy.interpolate import CubicSpline

folder = Path(sys.argv[1])
table = np.loadtxt(Path(__file__).parent / "Fixtures" / "coupler.csv", delimiter=",", skiprows=1)
points = [tuple(row) for row in table]
bulged = [(0, 0, 0), (60, 0, 0.8), (70, 30, -0.3), (10, 35, 1.4)]
controls = [(0, 0), (20, 40), (50, 45), (70, 5), (40, -20), (25, -5)]


def trace(entity: Any) -> list[Any]:
    """Exact points of the entity; ezdxf's paths would only approximate arcs and rational splines."""
    if entity.dxftype() in ("INSERT", "LWPOLYLINE", "POLYLINE"):
        return [point for part in entity.virtual_entities() for point in trace(part)]
    if entity.dxftype() == "LINE":
        return [entity.dxf.start.lerp(entity.dxf.end, step / 200) for step in range(201)]
    if entity.dxftype() == "SPLINE":
        spline = entity.construction_tool()
        knots = spline.knots()
        return list(spline.points(np.linspace(knots[spline.degree], knots[spline.count], 1200)))
    return list(entity.flattening(0.0005))


def write(name: str, draw: Callable[[Any], Any], version: str = "R2010", form: str = "asc") -> None:
    drawing = ezdxf.new(version, units=4)
    draw(drawing.modelspace())
    drawing.saveas(folder / f"{name}.dxf", fmt=form)
    np.savetxt(folder / f"{name}.trace", [point.xyz for entity in drawing.modelspace() for point in trace(entity)])


def slot(space: Any) -> None:
    """Out of order, against each other, one twice and one with a gap."""
    space.add_line((0, 0), (50, 0))
    space.add_line((0, 20), (50, 20.002))
    space.add_arc((0, 10), 10, 90, 270)
    space.add_line((50, 0), (0, 0))
    space.add_arc((-50, 10), 10, 90, 270, dxfattribs={"extrusion": (0, 0, -1)})


def nested(space: Any) -> None:
    space.doc.blocks.new("cam", base_point=(5, 5)).add_ellipse((20, 10), (30, 0), 0.4, 0.3, 5)
    space.doc.blocks.new("outer").add_blockref("cam", (10, 0), {"rotation": 30, "xscale": -2, "yscale": 2})
    space.add_blockref("outer", (100, 50), {"rotation": -70})


def periodic(space: Any) -> None:
    space.add_spline().set_closed([(x, y, 0) for x, y in controls])


write("coupler", lambda space: space.add_lwpolyline(points, close=True))
write("coupler-binary", lambda space: space.add_lwpolyline(points, close=True), form="bin")
write("coupler-r12", lambda space: space.add_polyline2d(points, close=True), "R12", "bin")
write("coupler-lines", lambda space: [space.add_line(points[at - 35], points[at]) for at in range(35, -1, -1)])
write("coupler-xz", lambda space: space.add_polyline3d([(x, 7, y) for x, y in points], close=True))
write("circle", lambda space: space.add_circle((10, 20), 30))
write("arc", lambda space: space.add_arc((10, 20), 30, 300, 100))
write("mirrored", lambda space: space.add_ellipse((5, 0), (30, 20), 0.5, 1, 4, {"extrusion": (0, 0, -1)}))
write("bulges", lambda space: space.add_lwpolyline(bulged, "xyb", close=True, dxfattribs={"extrusion": (0, 0, -1)}))
write("old-bulges", lambda space: space.add_polyline2d(bulged, "xyb"), "R12")
write("spline", lambda space: space.add_open_spline(controls, 4))
write("rational", lambda space: space.add_rational_spline(controls, [1, 3, 0.5, 2, 1, 1]))
write("periodic", periodic)
write("slot", slot)
write("nested", nested)

# Through fit points, CAD programs draw the natural cubic spline whose knots are spaced as the chords.
fitted = ezdxf.new(units=4)
fitted.modelspace().add_spline(controls)
fitted.saveas(folder / "fitted.dxf")
chords = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(controls, axis=0), axis=1))])
np.savetxt(folder / "fitted.trace", CubicSpline(chords, controls, bc_type="natural")(np.linspace(0, chords[-1], 900)))

sheet = ezdxf.new(units=1)
sheet.layers.add("Fu\u00df")
sheet.layers.add("guides").off()
sheet.modelspace().add_circle((0, 0), 1, {"layer": "frame"})
sheet.modelspace().add_circle((0, 0), 2, {"layer": "Fu\u00df"})
sheet.modelspace().add_circle((0, 0), 3, {"layer": "guides"})
sheet.modelspace().add_text("title")
sheet.layout().add_circle((0, 0), 4)
sheet.saveas(folder / "layers.dxf")

arrays = {
    "coupler": table,
    "coupler-transposed": table.T,
    "coupler-fortran": np.asfortranarray(table),
    "coupler-big-endian": table.astype(">f4"),
    "coupler-half": table.astype("f2"),
    "coupler-long": table.astype(np.longdouble),
    "coupler-contour": table[:, None, :],
    "coupler-complex": table[:, 0] + 1j * table[:, 1],
    "coupler-record": np.array([("a", y, x) for x, y in table], [("name", "U3"), ("y", "f4"), ("x", ">f8")]),
    "coupler-yz": np.insert(table, 0, 3, axis=1),
    "whole": np.array([[-3, 0], [100, -7], [50, 60]], "i2"),
    "stack": np.stack([table + 50, table, table * 2]),
    "frames": np.stack([table + 50, table, table * 2, table - 90], axis=1),
    "line": table[:, 0],
    "words": np.array([["a", "b"], ["c", "d"]]),
    "objects": np.array([table, table[1:]], dtype=object),
}
for key, array in arrays.items():
    np.save(folder / f"{key}.npy", array)
np.savez_compressed(folder / "named.npz", knee=table + 50, toe=table)
np.savez(folder / "coupler.npz", x=table[:, 0], y=table[:, 1])
