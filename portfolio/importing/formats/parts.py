"""Finding the parts inside a workbook that is a ZIP archive."""

import posixpath
from collections.abc import Callable, Iterator
from urllib.parse import unquote
from zipfile import ZipFile

from portfolio.importing.formats.xml_stream import elements

Tick = Callable[[], None]


def chunks(archive: ZipFile, path: str, tick: Tick = lambda: None) -> Iterator[bytes]:
    with archive.open(part_named(archive, path) or path) as stream:
        while chunk := stream.read(100_000):
            yield chunk
            tick()


def part_named(archive: ZipFile, path: str) -> str | None:
    """Find a part as Excel does, whatever the case or the kind of slash."""
    wanted = unquote(path).lower()
    plain = ((unquote(name).lower().replace("\\", "/"), name) for name in archive.namelist())
    return next((name for key, name in plain if key.lstrip("/") == wanted), None)


def linked_parts(archive: ZipFile, source: str, kind: str) -> dict[str, str]:
    """Return the paths of the parts of one kind that a part links to, by the links' IDs.

    A writer may name the parts as it likes. The `source` "" is the archive itself.
    """
    folder, name = posixpath.split(source.replace("\\", "/"))
    links, found = part_named(archive, posixpath.join(folder, "_rels", f"{name}.rels")), {}
    for _, link in elements(chunks(archive, links)) if links else ():
        if link.get("Type", "").rpartition("/")[2] == kind:
            target = link.attrib["Target"].replace("\\", "/")
            # Some writers leave out the slash that starts a path from the root, or add one.
            tried = (posixpath.join("/", folder, target), f"/{target}", f"/{folder}/{target}")
            paths = [posixpath.normpath(each).lstrip("/") for each in tried]
            found[link.attrib["Id"]] = next((e for e in paths if part_named(archive, e)), target)
    return found


def linked_part(archive: ZipFile, source: str, kind: str, *usual: str) -> str | None:
    """Find the one part of a kind by its link, or else under a usual name."""
    paths = (*linked_parts(archive, source, kind).values(), *usual)
    return next(filter(None, (part_named(archive, each) for each in paths)), None)
