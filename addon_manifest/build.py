"""Builds the Blender extension: `python addon_manifest/build.py [FOLDER]`. The same source gives the same bytes."""

import argparse
import re
import runpy
import tomllib
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
PACKAGE = HERE.parent / "ecospan_bim"
_COMMAND_LINE = ("cli", "__main__.py")
"""The add-on does not use these parts of the package."""
_UNIX, _FILE_PERMISSIONS = 3, 0o100644 << 16
"""Each entry's system and permissions. They are fixed, so that the zip is the same wherever it is built."""


def contents(version: str) -> dict[str, bytes]:
    """The zip's files by their paths. The package's data files are those that pyproject.toml gives to its wheel."""
    project = tomllib.loads((HERE.parent / "pyproject.toml").read_text(encoding="utf-8"))
    patterns = ["*.py", *project["tool"]["setuptools"]["package-data"]["*"]]
    manifest = (HERE / "blender_manifest.toml").read_text(encoding="utf-8")
    files = {
        "blender_manifest.toml": re.sub(r"(?m)^version = .*", f'version = "{version}"', manifest).encode(),
        "__init__.py": (HERE / "entry.py").read_bytes(),
    }
    for path in (path for pattern in patterns for path in PACKAGE.rglob(pattern)):
        if path.relative_to(PACKAGE).parts[0] not in _COMMAND_LINE:
            files[path.relative_to(HERE.parent).as_posix()] = path.read_bytes()
    return files


def build(folder: Path) -> Path:
    version = runpy.run_path(str(PACKAGE / "version.py"))["VERSION"]
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"ecospan_bim-{version}.zip"
    with zipfile.ZipFile(target, "w") as archive:
        for name, data in sorted(contents(version).items()):
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = _UNIX, _FILE_PERMISSIONS
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return target


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Builds the Blender extension.")
    parser.add_argument("folder", nargs="?", type=Path, default=HERE.parent / "dist")
    print(build(parser.parse_args().folder))
