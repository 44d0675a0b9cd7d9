"""The rows in which an instructor lists the stages of their own mechanism."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from exercises.language.i18n import InputError, Text
from exercises.reading.quantities import read_quantity
from exercises.tasks.kits import Kit

MOST_STAGES = 6


@dataclass(frozen=True)
class StageRow:
    number: int
    kind: str
    typed: str
    meanings: tuple[Text, ...]


class KitForm:
    def __init__(self, kit: Kit, data: Mapping[str, Any]) -> None:
        self._kit = kit
        self.kinds = [(name, stage.title) for name, stage in kit.stages.items()]
        self.speed = data.get("speed", "1000")
        rows = []
        for number in range(1, MOST_STAGES + 1):
            stage = kit.stages.get(kind := data.get(f"stage-{number}", ""))
            rows.append(
                StageRow(
                    number,
                    kind if stage else "",
                    data.get(f"numbers-{number}", ""),
                    stage.numbers if stage else (),
                )
            )
        self.chosen = [row for row in rows if row.kind]
        self.rows = rows[: 1 + max((row.number for row in self.chosen), default=0)]

    def mechanism(self) -> dict[str, Any]:
        stages = []
        for row in self.chosen:
            numbers = re.split(r"[\s,;]+", row.typed.replace("−", "-").strip(" ,;"))
            if len(numbers) != len(row.meanings) or not all(
                re.fullmatch("-?[0-9]{1,5}", n) for n in numbers
            ):
                raise InputError(
                    Text(
                        "Stage {number} needs these whole numbers, in this order: {meanings}.",
                        number=row.number,
                        meanings=row.meanings,
                    )
                )
            stages.append((row.kind, [int(number) for number in numbers]))
        speed = read_quantity(self.speed, "rpm").value if self.speed.strip() else Fraction(1000)
        return self._kit.assemble(stages, speed)
