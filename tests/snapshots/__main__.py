"""Rewrite the snapshots: `python -m tests.snapshots`. Then read what changed, with `git diff`."""

from tests.snapshots.taking import FOLDER, SAMPLES, take

for sample in SAMPLES:
    taken, folder = take(sample), FOLDER / sample
    folder.mkdir(exist_ok=True)
    for stale in (file for file in folder.iterdir() if file.name not in taken):
        stale.unlink()
    for name, text in taken.items():
        (folder / name).write_text(text, encoding="utf-8", newline="\n")
