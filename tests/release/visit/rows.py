"""The stored rows, in a form that is the same on every engine."""

import hashlib
import json

from django.apps import apps

# Django makes these itself, and numbers them as it likes.
_DJANGOS_OWN = ("auth.Permission", "contenttypes.ContentType")
_LONGEST_KEPT = 200


def table(label):
    return apps.get_model(label)._base_manager.order_by("pk")


def ids(label, **conditions):
    return list(table(label).filter(**conditions).values_list("pk", flat=True))


def digest(content):
    return "sha256:" + hashlib.sha256(content).hexdigest()[:20]


def all_rows():
    return {
        model._meta.label: {
            str(row[model._meta.pk.attname]): {name: _cell(value) for name, value in row.items()}
            for row in model._base_manager.order_by("pk").values()
        }
        for model in apps.get_models(include_auto_created=True)
        if model._meta.label not in _DJANGOS_OWN
    }


def _cell(value):
    """As text, so that the order of a mechanism's keys counts too."""
    if isinstance(value, bytes | memoryview):
        return digest(value)
    text = json.dumps(value, default=str, ensure_ascii=False)
    return text if len(text) <= _LONGEST_KEPT else digest(text.encode())
