"""as-cta.py STUDY_DIR SUBJECT_DIR OUT.nii.gz [SIDE SLICES]: the simulated study's arteries as a CTA, in the MRA's frame.

A skull of two tables with marrow between them lies round the arteries, and some touch it. A spongy skull base
encloses every artery in the lowest 25 mm, each in a canal hardly wider than itself. The grid is that of the MRA,
or else of SIDE x SIDE x SLICES voxels over the same field.
"""
import json
import pathlib
import sys

import nibabel
import numpy as np
import simulate_dsa as sim
from scipy import ndimage
from simulate_study import ARTERIES, Skull, moved

HU = dict(air=-1000, brain=35, artery=350, marrow=300, bone=1300, noise=15)

study, subject, out = map(pathlib.Path, sys.argv[1:4])
matrix = np.array(json.loads((study / "truth.json").read_text())["scan"]["from_subject"])
rng = np.random.default_rng(1)
trees = [sim.read_swc(subject / f"{name}.swc") for name in ARTERIES]
points = np.vstack([tree[0] for tree in trees])
skull = Skull(points, rng)
field = 2 * (skull.half + 8)
shape = np.array([sys.argv[4], *sys.argv[4:6]], int) if len(sys.argv) > 4 else (field / [0.55, 0.55, 0.7]).astype(int)
low, spacing = moved(matrix, skull.centre) - field / 2, field / shape

blood = np.zeros(shape, np.float32)
for nodes, radii, parents, _, _ in trees:
    elements, volumes, _, _ = sim.fill_lumen(nodes, radii, parents, sim.path_lengths(nodes, parents), 0.2)
    cells = ((moved(matrix, elements) - low) / spacing).round().astype(int).clip(0, shape - 1)
    np.add.at(blood, tuple(cells.T), volumes / spacing.prod())
blood = ndimage.gaussian_filter(blood, 0.2 / spacing).clip(0, 1)
canal = ndimage.gaussian_filter(blood, 0.6 / spacing) > 0.1
sponge = ndimage.gaussian_filter(rng.standard_normal(shape, np.float32), 1.5 / spacing)
sponge /= sponge.std()

volume = np.empty(shape, np.float32)
for k in range(shape[2]):
    grid = low + spacing * np.dstack([*np.indices(shape[:2]), np.full(shape[:2], k)])
    own = moved(np.linalg.inv(matrix), grid)
    reach = np.linalg.norm((own - skull.centre) / skull.half, axis=-1)
    head = np.interp(reach, [0.92, 0.925, 0.945, 0.95, 0.975, 0.98, 1, 1.005, 1.06, 1.065],
                     [HU[name] for name in "brain bone bone marrow marrow bone bone brain brain air".split()])
    is_base = (own[..., 2] < points[:, 2].min() + 25) & (reach < 0.93) & (sponge[..., k] > -0.7)
    head = np.where(is_base, np.clip(700 + 400 * sponge[..., k], HU["marrow"], HU["bone"]), head)
    volume[..., k] = np.where(canal[..., k], HU["brain"], head) + (HU["artery"] - HU["brain"]) * blood[..., k]
volume = ndimage.gaussian_filter(volume, 0.3 / spacing) + HU["noise"] * rng.standard_normal(shape, np.float32)
to_ras = np.diag([-1.0, -1, 1, 1]) @ np.vstack([np.c_[np.diag(spacing), low], [0, 0, 0, 1]])
nibabel.save(nibabel.Nifti1Image(volume.round().astype(np.int16), to_ras), out)
