"""Bring a package's catalogues up to date: `python -m exercises.authoring.messages FOLDER`."""

from argparse import ArgumentParser
from pathlib import Path

from exercises.language.catalogues import catalogue_path, read_catalogue
from exercises.language.extraction import python_messages, write_catalogue
from exercises.language.i18n import LANGUAGES


def package_messages(package: Path) -> set[str]:
    return {message for path in package.rglob("*.py") for message in python_messages(path)}


def main() -> None:
    parser = ArgumentParser(prog="python -m exercises.authoring.messages")
    parser.add_argument("package", type=Path, metavar="FOLDER")
    package = parser.parse_args().package
    if not (package / "__init__.py").is_file():
        parser.error(f"{package} is not a package: it has no __init__.py")
    try:
        used = package_messages(package)
        for code in LANGUAGES[1:]:
            path = catalogue_path(package, code)
            known = read_catalogue(path)
            write_catalogue(path, used, known)
            print(f"{path}: {len(used - known.keys())} to translate")
    except (OSError, SyntaxError, UnicodeError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
