"""dual-biplane.py TREE.swc OUT SETTINGS_JSON: two biplane pairs of one flattened artery.

Runs the reference simulator twice. Its lumen is round, so each volume element is moved here: stretched
along one direction across the artery and squeezed along the other, which keeps the area.
"""
import json
import pathlib
import sys

import numpy as np
import simulate_dsa as simulator

tree, out, settings = sys.argv[1:]
out, settings = pathlib.Path(out), json.loads(settings)
round_lumen, new_uid = simulator.fill_lumen, simulator.generate_uid


def flattened_lumen(points, radii, parents, times, grain):
    elements, volumes, slices, slice_times = round_lumen(points, radii, parents, times, grain)
    centres = np.c_[[np.interp(slice_times, times, axis) for axis in points.T]].T
    along = simulator.unit(np.gradient(centres, axis=0))
    wide = simulator.unit(np.cross(along, settings["flatAlong"]))[slices]
    thin = np.cross(along[slices], wide)
    offsets, stretch = elements - centres[slices], np.sqrt(settings["ratio"])
    for axis, factor in ((wide, stretch), (thin, 1 / stretch)):
        elements = elements + (factor - 1) * np.sum(offsets * axis, axis=1, keepdims=True) * axis
    return elements, volumes, slices, slice_times


simulator.fill_lumen = flattened_lumen
study = new_uid(None)
for pair, changes in enumerate(settings["pairs"]):
    first_uids = [study]
    simulator.generate_uid = lambda prefix: first_uids.pop() if first_uids else new_uid(prefix)
    protocol = simulator.Protocol(**{**simulator.PRESETS["clinical"], **changes})
    simulator.simulate(pathlib.Path(tree), out / f"pair-{pair + 1}", protocol, 2 * settings["seed"] + pair)
