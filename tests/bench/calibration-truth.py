"""Runs the reference simulator, and also writes where each plane really was.

    calibration-truth.py TREE.swc OUT_DIR [the simulator's options]

OUT_DIR/planes.json lists each plane's true view, the time of its first frame and its gain.
"""
import json
import pathlib
import sys

import simulate_dsa

planes = []
expose = simulate_dsa.expose


def record_and_expose(view, lumens, catheter, times, gain, *rest):
    axes = {name: getattr(view, name).tolist() for name in ("source", "beam", "right", "down")}
    planes.append({"view": {**axes, "sourceToDetectorMm": view.sid}, "startS": times[0], "gain": gain})
    return expose(view, lumens, catheter, times, gain, *rest)


simulate_dsa.expose = record_and_expose
simulate_dsa.main()
pathlib.Path(sys.argv[2], "planes.json").write_text(json.dumps(planes))
