"""What migrations since the first release have done to its columns, on purpose.

A migration that renames or drops one adds a line here, and one that drops it says why nothing is
lost. Every other stored value must come through as it was.
"""

RENAMED = {
    ("lti.Delivery", "failures"): "tries",
}
DROPPED = {
    ("lti.Delivery", "held_until"),  # A worker's claim, which ends when the worker is stopped.
}


def migrated(tables):
    """The released rows, under today's names."""
    return {
        label: {
            key: {
                RENAMED.get((label, column), column): value
                for column, value in row.items()
                if (label, column) not in DROPPED
            }
            for key, row in rows.items()
        }
        for label, rows in tables.items()
    }
