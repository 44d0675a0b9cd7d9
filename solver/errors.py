"""Faults in a mechanism, as codes that the teaching layer puts into words."""


class MechanismError(ValueError):
    """A mechanism that cannot be read or solved.

    `place` is a path into the mechanism file, such as `meshes[2]`, or empty for the whole.
    """

    def __init__(self, code: str, place: str = "", **details: object) -> None:
        super().__init__(code, place, details)
        self.code = code
        self.place = place
        self.details = details
