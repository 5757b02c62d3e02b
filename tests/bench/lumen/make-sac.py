#!/usr/bin/python3
"""Grow a lobed sac on a side wall or in a fork of a traced tree: make-sac.py TREE.swc OUT.nii.gz SEED

It writes the lumen round it and its JSON, as simulate_lumen.py reads them. Odd seeds choose a fork.
"""
import json
import pathlib
import sys

import nibabel
import numpy as np
from scipy import ndimage
from scipy.spatial import ConvexHull, distance, transform

from simulate_dsa import read_swc

VOXEL_MM = 0.2
KEPT_MM = 32
SAC_REACH_MM = 15


def unit(vector):
    return vector / np.linalg.norm(vector)


def choose_site(points, radii, parents, rng, in_fork):
    """A node of a wide artery, and the direction in which the sac leaves it."""
    children = [np.flatnonzero(parents == node) for node in range(len(points))]

    def walk(node, onward):
        for _ in range(4):
            node = next(iter(children[node]), node) if onward else max(parents[node], 0)
        return points[node]

    away = np.linalg.norm(points - points[0], axis=1)
    nodes = [n for n in range(len(points)) if len(children[n]) == 1 + in_fork and 15 < away[n] < 70]
    node = rng.choice(sorted(nodes, key=lambda n: -radii[n])[:4 if in_fork else 90])
    along = unit(points[node] - walk(node, False))
    if in_fork:
        first, second = (unit(walk(child, True) - points[node]) for child in children[node])
        return node, unit(along + 0.5 * (first + second) + 0.25 * rng.normal(size=3))
    return node, unit(np.cross(along, rng.normal(size=3)))


def box_round(centre, reach, low):
    """The voxels near a point: their slices in the whole grid, and their places."""
    first, last = (np.round((centre + way * reach - low) / VOXEL_MM).astype(int) for way in (-1, 1))
    box = tuple(slice(a, b + 1) for a, b in zip(first, last))
    return box, low + VOXEL_MM * np.moveaxis(np.mgrid[box], 0, -1)


def arteries(points, radii, parents, edges, low, high):
    lumen = np.zeros(np.ceil((high - low) / VOXEL_MM).astype(int), bool)
    ends = np.c_[points, radii]
    for share in np.linspace(0, 1, 4, endpoint=False):
        for ball in ends[edges] + share * (ends[parents[edges]] - ends[edges]):
            box, places = box_round(ball[:3], ball[3], low)
            lumen[box] |= np.linalg.norm(places - ball[:3], axis=-1) < ball[3]
    return lumen


def make(tree, out, seed):
    rng = np.random.default_rng(seed)
    points, radii, parents, _, _ = read_swc(tree)
    radii = np.maximum(0.45, radii * rng.uniform(1.7, 2.3) / np.percentile(radii, 99.5))
    node, outward = choose_site(points, radii, parents, rng, seed % 2)
    kept = np.zeros(len(points), bool)
    near = np.linalg.norm(points - points[node], axis=1) < KEPT_MM
    root = node
    while parents[root] >= 0 and near[parents[root]]:
        root = parents[root]
    for at in range(len(points)):
        kept[at] = at == root or (near[at] and parents[at] >= 0 and kept[parents[at]])
    held = np.r_[points[kept], points[[node]] + [[-SAC_REACH_MM], [SAC_REACH_MM]]]
    low, high = held.min(axis=0) - 4, held.max(axis=0) + 4
    kept[root] = False
    labels = arteries(points, radii, parents, np.flatnonzero(kept), low, high).astype(np.uint8)
    box, grid = box_round(points[node], SAC_REACH_MM, low)
    artery = labels[box] > 0

    size = np.exp(rng.uniform(np.log(1.4), np.log(5)))
    wall = points[node] + radii[node] * outward
    # A neck is hardly wider than its artery, so a large sac stands high.
    lowest = np.sqrt(1 - min(0.99, 1.5 * radii[node] / size) ** 2)
    centre = wall + min(0.93, rng.uniform(lowest, max(lowest, 0.85))) * size * unit(outward + 0.2 * rng.normal(size=3))
    turn = transform.Rotation.random(random_state=seed).as_matrix()
    dome = np.linalg.norm((grid - centre) @ turn / (size * np.exp(rng.normal(0, 0.17, 3))), axis=-1) < 1
    for _ in range(rng.integers(3)):
        lobe = centre + rng.uniform(0.6, 1) * size * unit(0.8 * outward + rng.normal(size=3))
        dome |= np.linalg.norm(grid - lobe, axis=-1) < rng.uniform(0.35, 0.65) * size
    height = (grid - wall) @ outward
    dome &= (height > 0) | ndimage.binary_dilation(artery, iterations=7)
    lumen = artery | (ndimage.gaussian_filter((artery | dome).astype(np.float32), 2) > 0.5)
    parts = ndimage.label(lumen & (height > 0) & ndimage.binary_dilation(dome, iterations=2) & ~artery)[0]
    sac = parts == 1 + np.argmax(np.bincount(parts.ravel())[1:])

    within = grid[sac]
    hull = within[ConvexHull(within).vertices]
    rest = lumen & ~sac
    # The faces between the sac and its artery add up to the area that the neck spans.
    faces = [np.sum(sac & np.roll(rest, 1, axis)) - np.sum(sac & np.roll(rest, -1, axis)) for axis in range(3)]
    neck = grid[sac & ndimage.binary_dilation(rest)].mean(axis=0)
    affine = np.diag([-1, -1, 1, 1]) @ np.r_[np.c_[VOXEL_MM * np.eye(3), low], [[0, 0, 0, 1]]]
    labels[box] = lumen.astype(np.uint8) + sac
    nibabel.save(nibabel.Nifti1Image(labels, affine), out)
    aneurysm = dict(centre=within.mean(axis=0).tolist(), volume_mm3=len(within) * VOXEL_MM ** 3,
                    maximal_diameter_mm=distance.pdist(hull).max() + VOXEL_MM / 2,
                    height_mm=((hull - neck) @ unit(np.array(faces))).max(),
                    neck_mm=2 * VOXEL_MM * np.sqrt(np.linalg.norm(faces) / np.pi))
    facts = dict(inlet=points[root].tolist(), aneurysm=aneurysm)
    out.with_name(out.name.replace(".nii.gz", ".json")).write_text(json.dumps(facts))


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    make(sys.argv[1], pathlib.Path(sys.argv[2]), int(sys.argv[3]))
