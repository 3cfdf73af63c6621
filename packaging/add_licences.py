"""Puts the licences of all that a wheel holds into it, and refuses a library that may be used only under the GPL.

Usage: add_licences.py CONDA_PREFIX UNPACKED_WHEEL
"""

import json
import re
import shutil
import subprocess
import sys
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

# These have no file of their own in the wheel, as they are compiled into Axial.
COMPILED_IN_FROM_CONDA = ("cli11", "libboost-headers", "libstdcxx", "rapidjson")
# Highway and RapidCheck serve Axial. The others are linked into axial-verified.
FROM_DEBIAN = {
    "libc6-dev": "LGPL-2.1-or-later",
    "libcoq-mathcomp-ssreflect": "CECILL-B",
    "libcoq-stdlib": "LGPL-2.1-only",
    "libgmp-dev": "GPL-2.0-or-later OR LGPL-3.0-or-later",
    "libhwy1": "Apache-2.0",
    "librapidcheck-dev": "BSD-2-Clause",
    "libzarith-ocaml-dev": "LGPL-2.0-only WITH OCaml-LGPL-linking-exception",
    "ocaml": "LGPL-2.1-only WITH OCaml-LGPL-linking-exception",
}
# Debian's notices only refer to these texts. Version 3 of the LGPL is written as a supplement to the GPL.
COMMON_TEXTS = ("Apache-2.0", "LGPL-2", "LGPL-2.1", "LGPL-3", "GPL-3")


class Part(NamedTuple):
    name: str
    version: str
    origin: str
    licence: str
    texts: list[Path]


def conda_parts(prefix: Path, libraries: list[Path]) -> list[Part]:
    """The packages that the bundled libraries come from, and those that are compiled in."""
    records = [json.loads(file.read_text()) for file in prefix.glob("conda-meta/*.json")]
    owners = {file: record["name"] for record in records for file in record["files"]}
    names = set(COMPILED_IN_FROM_CONDA)
    for library in libraries:
        file = "lib/" + re.sub(r"-[0-9a-f]{8}\.", ".", library.name, count=1)  # without the hash that auditwheel adds
        if file not in owners:
            raise SystemExit(f"{library.name} does not come from {prefix}, so its licence is not known")
        names.add(owners[file])
    by_name = {record["name"]: record for record in records}
    parts = []
    for name in sorted(names):
        folder = Path(by_name[name]["extracted_package_dir"], "info/licenses")
        texts = [file for file in folder.rglob("*") if file.is_file()]
        texts += [prefix / file for file in by_name[name]["files"] if file.startswith("share/licenses/")]
        parts.append(Part(name, by_name[name]["version"], "conda-forge", by_name[name]["license"], texts))
    return parts


def debian_part(name: str, licence: str) -> Part:
    version = subprocess.check_output(["dpkg-query", "--show", "--showformat=${Version}", name], text=True)
    return Part(name, version, "Debian", licence, [Path("/usr/share/doc", name, "copyright")])


def nanobind_part() -> Part:
    found = metadata.distribution("nanobind")
    texts = [Path(file.locate()) for file in found.files or [] if "licenses" in file.parts]
    return Part("nanobind", found.version, "PyPI", "BSD-3-Clause", texts)


def demands_the_gpl(licence: str) -> bool:
    """Whether each choice in this SPDX expression has the GPL. GCC's exception lets a program have any licence."""
    choices = licence.replace("GPL-3.0-only WITH GCC-exception-3.1", "").split(" OR ")
    return all(re.search(r"(?<!L)GPL", choice) for choice in choices)


def main(prefix: Path, wheel: Path) -> None:
    parts = conda_parts(prefix, [file for file in wheel.glob("*.libs/*") if not file.name.startswith("libhwy-")])
    parts += [*(debian_part(*entry) for entry in FROM_DEBIAN.items()), nanobind_part()]
    (info,) = wheel.glob("*.dist-info")
    notice = (
        "Axial's own code is under the MIT licence. This wheel also holds these, whose licences are in bundled/:\n\n"
    )
    for part in parts:
        if demands_the_gpl(part.licence):
            raise SystemExit(f"{part.name} is under {part.licence}, which would put the whole wheel under the GPL")
        if not part.texts:
            raise SystemExit(f"the package {part.name} has no text of its licence")
        folder = info / "licenses/bundled" / part.name
        folder.mkdir(parents=True)
        for number, text in enumerate(part.texts, 1):
            shutil.copyfile(text, folder / f"{number}-{text.name}")
        notice += f"{part.name} {part.version}, from {part.origin}: {part.licence}\n"
    for name in COMMON_TEXTS:
        shutil.copyfile(Path("/usr/share/common-licenses", name), info / "licenses/bundled" / name)
    (info / "licenses/NOTICE").write_text(notice)

    licences = sorted({"MIT", *(f"({part.licence})" if " OR " in part.licence else part.licence for part in parts)})
    fields = (info / "METADATA").read_text()
    (info / "METADATA").write_text(fields.replace("Expression: MIT\n", f"Expression: {' AND '.join(licences)}\n", 1))
    print(notice)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
