"""Opens a case file or a schedule. The readers of tables are imported only for a file that needs them."""

from dataclasses import replace
from pathlib import Path, PurePosixPath, PureWindowsPath

from ..core.errors import shown
from . import case_file, disk, links, logos
from .cases import Project

SCHEDULES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


def parse(name: str, content: bytes, products: bytes | None = None) -> Project:
    """`products` is the content of a CSV with the user's own screws."""
    disk.limit_size(name, len(content))
    suffix = disk.suffix_of(Path(name), ".toml", *SCHEDULES)
    if suffix == ".toml":
        project = case_file.read(name, content)
    else:
        from . import schedule

        project = schedule.read(name, content)
    return project if products is None else _with_products(project, products)


def _with_products(project: Project, content: bytes) -> Project:
    from . import own_products

    products = own_products.read(project.products_name or "products", content)
    cases = links.linked(lambda: (own_products.apply(case, products) for case in project.stated()))
    return replace(project, stated=cases, products=content)


def load(path: Path, products: Path | None = None) -> Project:
    return beside(parse(path.name, disk.read(path)), path, products)


def beside(project: Project, path: Path, products: Path | None = None) -> Project:
    """The project of the file `path`, with the files that it names."""
    project.paths = (path,)
    if name := project.about.get("logo"):
        logo = _companion(path, "logo", name, logos.SUFFIXES, "a PNG, JPEG or SVG file")
        project.paths += (logo,)
        project.logo = lambda: logos.read(name, disk.read(logo))
    if forces := project.forces:
        from .forces import sheets

        forces.path = _companion(path, "forces", forces.name, sheets.SUFFIXES, "an XLSX or CSV file")
        project.paths += (forces.path,)
    if products is None and project.products_name:
        products = _companion(path, "products", project.products_name, SCHEDULES, "a CSV file or workbook")
    if products is None:
        return project
    project.products_name, project.paths = products.name, (*project.paths, products)
    return _with_products(project, disk.read(products))


def _companion(path: Path, key: str, name: str, suffixes: tuple[str, ...], what: str) -> Path:
    """A submission must not make the program read files elsewhere."""
    if PurePosixPath(name).name != name or PureWindowsPath(name).name != name or not name.lower().endswith(suffixes):
        raise disk.fault(path.name, f"{key}: {shown(name)} cannot be used; allowed: {what} in the same folder.")
    return path.parent / name
