#!/usr/bin/python3
"""Make a simulated pair look like an archive's export: real-look.py CASE OUT SEED BACKGROUND_A.dcm BACKGROUND_B.dcm

The injection is made longer and only its filling is kept, with other frames in each plane. The neck
moves against the head, wide vessels are streaked, and the tone curve bends and clips. Each plane lies
over what a DIAS run shows outside its labelled vessels.
"""
import pathlib
import shutil
import subprocess
import sys
import tempfile

import numpy as np
import pydicom
from PIL import Image
from scipy import ndimage

GREY = 200


def smooth_noise(shape, sigma_px, rng):
    coarse = ndimage.gaussian_filter(rng.normal(size=[int(2 * side / sigma_px) + 2 for side in shape]), 2)
    return resized(coarse / coarse.std(), shape)


def resized(image, shape):
    return np.asarray(Image.fromarray(image.astype("f4")).resize(shape[::-1], Image.BICUBIC))


def background(file, count, shape):
    """Darkening as a share of the grey, with the vessels taken out."""
    with tempfile.NamedTemporaryFile() as plain:
        subprocess.run(["dcmdjpeg", file, plain.name], check=True)
        frames = pydicom.dcmread(plain.name).pixel_array.astype("f4")
    labels = np.asarray(Image.open(file.replace(".dcm", "-mask.png")).convert("L"))
    clear = ~ndimage.binary_dilation(labels > 0, iterations=4) & (frames[0] > 0.5 * np.median(frames))
    for frame in frames[np.linspace(0, len(frames) - 1, count).round().astype(int)]:
        dark = 1 - frame / np.median(frames)
        # The labels miss a vessel that has moved.
        kept = clear & ~ndimage.binary_dilation(dark > 0.15, iterations=4)
        around = ndimage.gaussian_filter(kept * dark, 6) / (ndimage.gaussian_filter(kept.astype("f4"), 6) + 0.05)
        yield resized(np.where(kept, dark, around), shape)


def moved(frames, peak, px_per_mm, rng):
    """A slow warp everywhere, and up to 2 mm more at the lowest vessels."""
    rows, columns = np.indices(peak.shape, dtype="f4")
    bottom = np.flatnonzero(peak.max(axis=1) > 0.3 * peak.max())[-1]
    neck = np.clip(1 - (bottom - rows) / (60 * px_per_mm), 0, 1) ** 2
    shifts = [px_per_mm * (0.15 * smooth_noise(peak.shape, 40 * px_per_mm, rng) + rng.uniform(-2, 2) * neck) for _ in "yx"]
    return [ndimage.map_coordinates(frame, [rows + shifts[0], columns + shifts[1]], order=1) for frame in frames]


def restyle(ds, look, background_file, rng):
    stored = ds.pixel_array.astype("f4")
    single = ndimage.gaussian_filter((stored[:2].mean(axis=0) - stored) / 1000, (0, 0.7, 0.7))
    # The real background takes the place of most of the simulated one.
    single *= 0.25 + 0.75 * ndimage.gaussian_filter(ndimage.maximum_filter(single.max(axis=0) > 0.04, 9).astype("f4"), 3)
    filling = np.cumsum(single, axis=0)
    filling[look["frames_injected"]:] -= filling[:-look["frames_injected"]].copy()
    amounts = np.clip(filling - 0.1, 0, None).sum(axis=(1, 2))
    first = np.argmax(amounts > 0.01 * amounts.max()) - rng.integers(2)
    last = max(first + 4, np.argmax(amounts > 0.97 * amounts.max()) - rng.integers(3))
    frames = filling[first:last + 1]
    peak = frames.max(axis=0)
    px_per_mm = ds.DistanceSourceToDetector / ds.DistanceSourceToPatient / ds.ImagerPixelSpacing[0]
    trunk = np.percentile(peak, 99.9)
    wide = np.clip(ndimage.gaussian_filter(peak, 1.5 * px_per_mm) / trunk, 0, 1)
    gain = look["gain"] * rng.uniform(0.8, 1.25) / trunk
    shown = []
    for frame, behind in zip(moved(frames, peak, px_per_mm, rng), background(background_file, len(frames), peak.shape)):
        frame = frame * (1 + look["streaks"] * wide * smooth_noise(peak.shape, 1.5 * px_per_mm, rng))
        frame += look["sharpening"] * (frame - ndimage.gaussian_filter(frame, 3))
        dark = gain * frame + behind
        shown.append(GREY * (1 - (1 - look["bend"]) * dark - look["bend"] * np.tanh(dark)))
    del ds.ModalityLUTSequence, ds.MaskSubtractionSequence, ds.RecommendedViewingMode
    ds.ImageType[0], ds.PixelIntensityRelationship, ds.WindowCenter, ds.WindowWidth = "DERIVED", "DISP", 128, 256
    ds.NumberOfFrames, ds.PixelData = len(shown), np.clip(shown, 0, 255).round().astype("<u2").tobytes()


def main(case, out, seed, *backgrounds):
    case, out, rng = pathlib.Path(case), pathlib.Path(out), np.random.default_rng(int(seed))
    out.mkdir(parents=True, exist_ok=True)
    look = dict(frames_injected=rng.integers(3, 8), gain=rng.uniform(1, 3.5), streaks=rng.uniform(0, 0.25),
                sharpening=rng.uniform(0, 0.8), bend=rng.uniform(0, 1))
    for name, file in zip(("plane-a.dcm", "plane-b.dcm"), backgrounds, strict=True):
        ds = pydicom.dcmread(case / name)
        restyle(ds, look, file, rng)
        ds.save_as(out / name)
    for name in ("truth.swc", "extras.swc"):
        if (case / name).exists():
            shutil.copy(case / name, out)


if __name__ == "__main__":
    if len(sys.argv) != 6:
        sys.exit(__doc__)
    main(*sys.argv[1:])
