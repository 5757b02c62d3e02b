#!/usr/bin/python3
"""Check a tree against a patient's own images: patient-checks.py RESULT_DIR RUN.dcm...

    off_vessels    the share of the sure length that lies on no vessel in some view
    trunk_widths   the share of the sure length of the trunks whose width is within 15 % of each view's profile

A profile counts where the view sees the trunk from the side, and the image clears on both sides of it.
Its width is taken at a quarter of its depth, which is 97 % of a tube's and holds when it saturates.
The runs must be uncompressed, with dark vessels.
"""
import json
import pathlib
import sys

import numpy as np
import pydicom
from scipy import ndimage
from scipy.spatial import cKDTree

from score_views import vessels
from simulate_dsa import read_swc

TRUNKS = {"CCA", "ICA", "M1", "A1", "BA"}
TOLERANCE = 0.15
SPAN_NODES = 4


def pixels_of(points, projection):
    mapped = np.c_[points, np.ones(len(points))] @ projection.T
    return mapped[:, :2] / mapped[:, 2:]


def profile_width(image, centre, across, radius_px):
    """In pixels; None where another vessel lies beside it."""
    offsets = np.arange(-3 * radius_px - 6, 3 * radius_px + 6, 0.25)
    values = ndimage.map_coordinates(image, (centre + offsets[:, None] * across).T[::-1], order=1, mode="nearest")
    depth = np.percentile(values, 90) - values
    middle = np.argmax(depth * (np.abs(offsets) <= radius_px))
    parts = ndimage.label(depth > depth[middle] / 4)[0]
    own = parts == parts[middle]
    return None if own[0] or own[-1] else 0.25 * own.sum()


def check(result, files):
    report = json.loads((result / "report.json").read_text())
    points, radii, parents, _, extra = read_swc(result / "tree.swc")
    lengths = np.where(parents < 0, 0, np.linalg.norm(points - points[parents], axis=1)) * (extra[:, 1] >= 0.8)
    upstream = np.arange(len(points))
    for _ in range(SPAN_NODES):
        upstream = np.where(parents[upstream] < 0, upstream, parents[upstream])
    trunk = [node - 1 for named in report["segments"] if named["name"] in TRUNKS for node in named["nodes"]]
    off, errors = np.zeros(len(points), bool), {}
    for file, view in zip(files, report["views"], strict=True):
        projection = np.array(view["projection"])
        pixels = pixels_of(points, projection)
        image = ndimage.gaussian_filter(pydicom.dcmread(file).pixel_array.min(axis=0).astype(float), 1)
        inside = ((pixels > 15) & (pixels < np.array(image.shape[::-1]) - 15)).all(axis=1)
        off |= inside & (cKDTree(vessels(file)[0]).query(pixels)[0] > 3)
        steps = [pixels_of(points + axis, projection) - pixels for axis in np.eye(3)]
        per_mm = np.sqrt(sum((step ** 2).sum(axis=1) for step in steps) / 2)
        for node in trunk:
            along, along_mm = pixels[node] - pixels[upstream[node]], points[node] - points[upstream[node]]
            if not inside[node] or np.linalg.norm(along) <= 0.5 * per_mm[node] * np.linalg.norm(along_mm):
                continue
            across = np.array([-along[1], along[0]]) / np.linalg.norm(along)
            width = profile_width(image, pixels[node], across, radii[node] * per_mm[node])
            if width:
                errors.setdefault(node, []).append(abs(2 * radii[node] * per_mm[node] / width - 1))
    measured = np.array(list(errors), int)
    within = np.array([max(errors[node]) <= TOLERANCE for node in measured], bool)
    return dict(off_vessels=lengths[off].sum() / max(lengths.sum(), 1e-9),
                trunk_widths=lengths[measured[within]].sum() / max(lengths[measured].sum(), 1e-9))


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    print(json.dumps(check(pathlib.Path(sys.argv[1]), sys.argv[2:])))
