"""The wheel's guard against the GPL."""

import runpy

import pytest


@pytest.mark.parametrize(
    ("licence", "is_refused"),
    [
        ("GPL-2.0-or-later", True),
        ("MIT AND GPL-3.0-only", True),
        ("AGPL-3.0-only OR GPL-2.0-only", True),
        ("GPL-2.0-or-later OR LGPL-3.0-or-later", False),
        ("GPL-3.0-only WITH GCC-exception-3.1", False),
        ("LGPL-2.1-only", False),
    ],
)
def test_only_a_library_with_no_other_choice_is_refused(root, licence, is_refused):
    demands_the_gpl = runpy.run_path(str(root / "packaging/add_licences.py"))["demands_the_gpl"]
    assert demands_the_gpl(licence) == is_refused
