"""Renders rolls of one C-arm with the reference simulator's lumen, camera, skull and DICOM.

    simulate-roll.py CASES_JSON

Each case is {folder, seed, angles, pair} with either `tree` (an SWC file, filled with iodine) or
`narrowing` (a looping catheter, which loses that share of its width at one place). The folder gets
roll.dcm, pair.dcm (the two frames named by `pair`), truth.swc and facts.json.
"""
import json
import pathlib
import sys

import numpy as np
import simulate_dsa as reference
from pydicom.uid import generate_uid
from scipy import ndimage
from scipy.spatial.distance import cdist
from scipy.spatial.transform import Rotation

PHOTONS = 10000.0
STEP_MM = 0.4
CATHETER_RADIUS_MM = 0.85
CATHETER_PER_MM = reference.PRESETS["crowded"]["catheter"]
NARROWING_SIGMA_MM = 2.5
PROTOCOL = reference.Protocol()
PITCH_MM = PROTOCOL.detector_mm / PROTOCOL.size
# The simulator gives each view a bone texture of its own. Drawing them from a stock saves time.
SKULL_COUNT = 16
SKULLS = [reference.head_attenuation(PROTOCOL.size, 1, np.random.default_rng(seed)) for seed in range(SKULL_COUNT)]


def looping_path(rng):
    """A full loop of 8 to 16 mm radius between two winding legs, tilted up to 60 degrees from frontal."""
    while True:
        along = np.arange(0, rng.uniform(160, 220), STEP_MM)

        def winding(radians):
            noise = ndimage.gaussian_filter1d(rng.normal(size=len(along)), 12 / STEP_MM)
            return radians * (noise - noise.mean()) / noise.std()

        loop = np.clip((along - along[-1] * rng.uniform(0.4, 0.6)) / (2 * np.pi * rng.uniform(8, 16)), -0.5, 0.5)
        heading = 2 * np.pi * ndimage.gaussian_filter1d(loop, 5 / STEP_MM, mode="nearest") + winding(0.35)
        climb = rng.uniform(-0.3, 0.3) + winding(0.3)
        steps = np.c_[np.cos(heading) * np.cos(climb), np.sin(climb), np.sin(heading) * np.cos(climb)]
        turn = Rotation.from_euler("yxy", [rng.uniform(0, 360), rng.uniform(0, 60), rng.uniform(0, 360)], degrees=True)
        path = turn.apply(np.cumsum(steps * STEP_MM, axis=0))
        clearance_mm = cdist(path, path)[np.abs(along[:, None] - along) > 10].min()
        if clearance_mm > 2 * CATHETER_RADIUS_MM + 0.5 and np.ptp(path, axis=0).max() < 130:
            return path, along


def side_points(points, a, b):
    """How often the curve touches a plane through both sources."""
    side = np.einsum("ij,ij->i", np.diff(points, axis=0), np.cross(points[1:] - a.source, b.source - a.source))
    return int(np.count_nonzero(np.diff(np.sign(side))))


def expose(view, lumen, per_mm, skull, rng):
    thickness = np.asarray(reference.thickness_matrix(view, *lumen[:3]).sum(axis=1)).reshape(skull.shape)
    attenuation = skull + ndimage.gaussian_filter(per_mm * thickness, PROTOCOL.blur_mm / PITCH_MM)
    photons = rng.poisson(PHOTONS * np.exp(-attenuation)).clip(1)
    return np.clip(2400 + 1000 * np.log(photons / PHOTONS), 0, 4095).round().astype("<u2")


def write_run(path, frames, view, angles):
    uids = dict(study=generate_uid(None), series=generate_uid(None), instances=[generate_uid(None)])
    run = reference.to_dicom(frames, view, 0, uids, reference.Protocol(angles=(tuple(angles[0]),), fps=15.0))
    del run.MaskSubtractionSequence, run.RecommendedViewingMode
    run.PositionerMotion = "DYNAMIC"
    run.PositionerPrimaryAngleIncrement, run.PositionerSecondaryAngleIncrement = (
        [f"{step:.3f}" for step in steps] for steps in (np.array(angles) - angles[0]).T)
    run.save_as(path, write_like_original=False)


def simulate(case):
    rng, facts, narrowest = np.random.default_rng(case["seed"]), {}, None
    if "tree" in case:
        points, radii, parents, types, _ = reference.read_swc(case["tree"])
    else:
        points, along = looping_path(rng)
        narrowest = int(len(along) * rng.uniform(0.15, 0.85))
        dip = np.exp(-0.5 * ((along - along[narrowest]) / NARROWING_SIGMA_MM) ** 2)
        radii = CATHETER_RADIUS_MM * (1 - case["narrowing"] * dip)
        parents, types = np.arange(len(along)) - 1, np.zeros(len(along), int)
    points = points - (points.min(axis=0) + points.max(axis=0)) / 2 + rng.uniform(-10, 10, 3)
    distances = PROTOCOL.source_to_detector[0], PROTOCOL.source_to_isocentre[0]
    views = [reference.View(*angles, *distances, PROTOCOL.size, PITCH_MM) for angles in case["angles"]]
    lumen = reference.fill_lumen(points, radii, parents, np.zeros(len(points)), 0.15)
    per_mm = PROTOCOL.iodine if "tree" in case else CATHETER_PER_MM
    order = rng.permutation(SKULL_COUNT)
    frames = np.array([expose(view, lumen, per_mm, SKULLS[order[at % SKULL_COUNT]], rng) for at, view in enumerate(views)])

    # An interrupted run must not leave a folder that looks complete.
    folder, pair = pathlib.Path(case["folder"] + ".unfinished"), case["pair"]
    folder.mkdir(parents=True, exist_ok=True)
    write_run(folder / "roll.dcm", frames, views[0], case["angles"])
    write_run(folder / "pair.dcm", frames[pair], views[pair[0]], [case["angles"][at] for at in pair])
    reference.write_swc(folder / "truth.swc", [(points, radii, parents, types, np.zeros(len(points)))])
    if narrowest is not None:
        facts = dict(sidePoints=side_points(points, *(views[at] for at in pair)), narrowest=points[narrowest].tolist())
    (folder / "facts.json").write_text(json.dumps(facts))
    folder.rename(case["folder"])


for one in json.loads(sys.argv[1]):
    simulate(one)
