"""simulate-variant.py SUBJECT_DIR OUT [the reference simulator's options], with VARIANT=JSON.

One more injection of a subject, in a pose of its own. The variant's keys, all optional:

    site         where it is occluded: ICA, M1, A2, BA or P1; or the share of the MCA that a closed branch feeds
    collaterals  seconds by which the outer half of the closed arteries fills late, from their tips
    narrowed     {"ICA": share, "M1": share} of the diameter that is lost
    tissue       [delay, mean transit time] in seconds, of the upper and of the lower half of each plane's stain

truth.json is as an injection's in the study simulator, with the rows that part those halves as "splits".
"""
import json
import os

import numpy as np
from scipy import ndimage, stats

import simulate_dsa as sim
import simulate_study as study

ICA, ACA, MCA, PCA = 1, 2, 3, 4
variant = json.loads(os.environ["VARIANT"])
splits = []


def fed_by(types, parents, kind):
    fed = (types == kind).astype(float)
    for node in range(len(parents) - 1, 0, -1):
        fed[parents[node]] += fed[node]
    return fed


def site_in(tree, site):
    points, _, parents, types, _ = tree
    depth = sim.path_lengths(points, parents)

    def along(trunk, mm):
        nodes = np.flatnonzero(trunk)
        start = depth[nodes].min() if mm > 0 else depth[nodes].max()
        return nodes[np.argmin(np.abs(depth[nodes] - start - mm))]

    fed = fed_by(types, parents, {"A2": ACA, "BA": PCA, "P1": PCA}.get(site, MCA))
    if site in ("ICA", "BA"):
        return along((fed > 0.7 * fed[0]) & (types == types[0]), -4)
    if site == "A2":
        return along((types == ACA) & (fed > 0.7 * fed[0]), 18)
    if site == "P1":
        origins = np.flatnonzero((types == PCA) & (types[parents] != PCA))
        origin = origins[np.argmax(fed[origins])]
        return along(study.beyond(parents, origin) & (fed > 0.7 * fed[origin]), 8)
    first = study.occlusions(tree)[0]
    if site == "M1":
        return first
    distal = np.flatnonzero(study.beyond(parents, first) & (fed == fed[parents[parents]] - 2))
    return distal[np.argmin(np.abs(fed[distal] - site * fed[first]))]


def with_tissue(halves):
    """The stain is the root's bolus convolved with a log-normal spread of transit times, which the product does not assume."""
    expose = sim.expose

    def stained(view, lumens, catheter, times, gain, protocol, *more):
        frames = expose(view, lumens, catheter, times, gain, protocol, *more).astype(float)
        *lumen, transit = lumens[0]
        distal = (sim.thickness_matrix(view, *lumen) @ (transit > np.median(transit))).reshape(frames.shape[1:])
        stain = ndimage.gaussian_filter(np.minimum(distal, 1), 12 / view.pitch)
        ages = np.arange(0.01, 20, 0.02)
        splits.append(int(ndimage.center_of_mass(stain)[0]))
        for rows, (delay, mean) in zip(np.split(np.arange(view.size), splits[-1:]), halves):
            residue = stats.lognorm(0.6, scale=mean * np.exp(-0.18)).sf(ages)
            inflow = sim.concentration(sim.flow_clock(times[:, None] - delay - ages, protocol), 0.0, protocol)
            frames[:, rows] -= 1000 * gain * 0.07 * (inflow @ residue * 0.02)[:, None, None] * stain[rows] / stain.max()
        return frames.round().clip(0, 4095).astype("<u2")

    sim.expose = stained


def simulate(subject, out, protocol, seed):
    site, rng = variant.get("site"), np.random.default_rng([seed, 7])
    name = "basilar" if site in ("BA", "P1") else "left-carotid"
    points, radii, parents, types, _ = tree = sim.read_swc(subject / f"{name}.swc")
    matrix = study.pose(1.5, rng.normal(0, 3, 3) - (points.min(axis=0) + points.max(axis=0)) / 2, rng)
    transit, fed = sim.transit_times(points, radii, parents, protocol.root_speed), fed_by(types, parents, MCA)
    segments = dict(ICA=(types == types[0]) & (fed == fed[0]), M1=(types == MCA) & (fed > 0.7 * fed[0]))
    for segment, share in variant.get("narrowed", {}).items():
        radii = np.where(segments[segment], (1 - share) * radii, radii)
    blocked = None if site is None else site_in(tree, site)
    gone = np.zeros(len(parents), bool) if blocked is None else study.beyond(parents, blocked)
    placed = study.moved(matrix, points)
    kept = np.where(parents < 0, -1, np.cumsum(~gone)[parents] - 1)
    arteries = tuple(part[~gone] for part in (placed, radii, kept, types, transit))
    truth, _, lumens, catheter, _ = sim.anatomy(arteries, protocol, 0.15, seed)
    if "collaterals" in variant:
        outer = gone & (transit > np.median(transit[gone]))
        late = variant["collaterals"] + transit[blocked] + np.median(transit[outer]) - transit
        lumens.append(sim.fill_lumen(placed, radii, np.where(outer, parents, np.arange(len(parents))), late, 0.15))
    if "tissue" in variant:
        with_tissue(variant["tissue"])
    sim.record(truth, lumens, catheter, out, protocol, rng)
    whole = study.beyond(parents, study.occlusions(tree)[0]).sum() if name != "basilar" else gone.sum()
    artery, side = study.ARTERIES[name]
    (out / "truth.json").write_text(json.dumps(dict(
        from_subject=matrix, artery=artery, side=side, splits=splits,
        occlusion=None if blocked is None else placed[blocked],
        reperfused=1 - gone.sum() / whole), default=np.ndarray.tolist))


sim.main(simulate, __doc__)
