"""Time the filter against --citeproc, and at ten times the load. Needs a POSIX system and pandoc on PATH.

Without --bib, a library of 7,000 entries is generated from a fixed seed.
"""

import argparse
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

SYLLABLES = ["ba", "cor", "del", "fu", "gan", "hi", "lo", "mé", "nor", "pra", "qui", "ros", "ta", "ven"]
# name: citations, works, style
WORKLOADS = {
    "library": (100, 60, "chicago-author-date"),
    "book-notes": (3000, 1500, "chicago-notes-bibliography"),
    "book-apa": (3000, 1500, "apa"),
}


def phrase(rng, count):
    return " ".join("".join(rng.choices(SYLLABLES, k=3)) for _ in range(count))


def generated_library(rng):
    def entry(number):
        authors = " and ".join(phrase(rng, 2).title() for _ in range(rng.randint(1, 4)))
        return (
            f"@article{{work{number},\n  author = {{{authors}}},\n  title = {{{phrase(rng, 9).title()}}},\n"
            f"  journal = {{{phrase(rng, 3).title()}}},\n  year = {rng.randint(1950, 2025)},\n"
            f"  volume = {rng.randint(1, 90)},\n  pages = {{{number}--{number + 12}}},\n}}\n"
        )

    return "".join(map(entry, range(7000)))


def ten_times(library):
    """Copies under new keys. Their titles are shared, which is the hard case for disambiguation."""
    return library + "".join(re.sub(r"(?m)^(@\w+\{)(?=[^,=\n]*,)", rf"\1c{n}", library) for n in range(9))


def manuscript(rng, library, citations, works):
    keys = rng.sample(sorted(set(re.findall(r"(?m)^@\w+\{([A-Za-z]\w*),", library))), works)
    keys += rng.choices(keys, k=citations - works)
    return "".join(f"{phrase(rng, 80)} [@{key}, p. {page}].\n\n" for page, key in enumerate(keys, 1))


# A child's peak memory starts at its parent's, so a small process does the measuring.
METER = """
import resource, subprocess, sys, time
start = time.perf_counter()
status = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
print(status, time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def measure(command, source):
    """Seconds on the clock, and peak memory in MB."""
    with open(source, "rb") as stdin:
        output = subprocess.check_output([sys.executable, "-c", METER, *command], stdin=stdin)
    status, seconds, memory = map(float, output.split())
    if status not in (0, command[0] == "wellcited"):
        sys.exit(f"failed: {' '.join(command)}")
    return seconds, memory / (2**20 if sys.platform == "darwin" else 2**10)


def median(runs, command, source=os.devnull):
    results = [measure(command, source) for _ in range(runs)]
    return tuple(statistics.median(column) for column in zip(*results, strict=True))


def prepare(name, library, scale):
    from wellcited.project.stylefinder import style_files

    citations, works, style = WORKLOADS[name]
    # The library grows for its own workload, and with the book, which needs the works.
    book_scale = 1 if name == "library" else scale
    Path("refs.bib").write_text(library, encoding="utf-8")
    text = manuscript(random.Random(1), library, citations * book_scale, works * book_scale)
    Path("doc.md").write_text(text, encoding="utf-8")
    options = ["doc.md", "--bibliography=refs.bib", f"--csl={style_files()[style]}"]
    subprocess.run(["pandoc", *options, "-o", "doc.json"], check=True)
    return options


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workloads", nargs="*", default=list(WORKLOADS), help=", ".join(WORKLOADS))
    parser.add_argument("--bib", type=Path, help="a library of at least 1,500 entries")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--no-peer", action="store_true", help="skip --citeproc, which takes minutes")
    arguments = parser.parse_args()
    library = arguments.bib.read_text("utf-8") if arguments.bib else generated_library(random.Random(1))
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in arguments.workloads:
            options = prepare(name, library, 1)
            if not arguments.no_peer:
                ours, _ = median(arguments.runs, ["pandoc", *options, "--filter=pandoc-wellcited"])
                theirs, _ = median(arguments.runs, ["pandoc", *options, "--citeproc"])
                print(f"{name}: {ours:.2f} s, --citeproc {theirs:.2f} s, ratio {ours / theirs:.2f}")
            seconds, memory = median(arguments.runs, ["pandoc-wellcited", "html"], "doc.json")
            prepare(name, ten_times(library), 10)
            more_seconds, more_memory = median(arguments.runs, ["pandoc-wellcited", "html"], "doc.json")
            print(
                f"{name}, filter alone: {seconds:.2f} s, {memory:.0f} MB; at ten times the load"
                f" {more_seconds:.2f} s (x{more_seconds / seconds:.1f}),"
                f" {more_memory:.0f} MB (x{more_memory / memory:.1f})"
            )
        Path("refs.bib").write_text(library, encoding="utf-8")
        print(
            "wellcited check: {:.2f} s, {:.0f} MB".format(
                *median(arguments.runs, ["wellcited", "check", "refs.bib"])
            )
        )


if __name__ == "__main__":
    main()
