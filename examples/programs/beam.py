"""Stands in for a simulator: scores a cantilever of rectangular steel tube, one point for each line of input.

An argument gives the seconds that a point is to take, as a real simulation would.
"""
import json
import sys
import time

LENGTH = 2000.0  # mm
LOAD = 2000.0  # N
MODULUS = 210_000.0  # N/mm²
DENSITY = 7.85e-6  # kg/mm³


def simulate(width: float, height: float, wall: float) -> dict[str, object]:
    inner_width, inner_height = width - 2 * wall, height - 2 * wall
    if min(inner_width, inner_height) <= 0:
        return {"failed": "the walls meet"}
    inertia = (width * height**3 - inner_width * inner_height**3) / 12
    stress = LOAD * LENGTH * height / (2 * inertia)
    deflection = LOAD * LENGTH**3 / (3 * MODULUS * inertia)
    return {
        "objective": DENSITY * LENGTH * (width * height - inner_width * inner_height),
        # Each must be at most 0, and is a share of its limit. The last two keep the tube from buckling.
        "constraints": [stress / 160 - 1, deflection / 10 - 1, height / wall / 60 - 1, height / width / 3 - 1],
    }


def main() -> None:
    delay = float(sys.argv[1]) if len(sys.argv) > 1 else 0.0
    for line in sys.stdin:
        time.sleep(delay)
        print(json.dumps(simulate(**json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
