"""The lecture in Safari's engine, where it is zoomed."""

import pytest

from tests.browser.actions import assert_labels_are_in_place
from twotypes_edu import panels

pytestmark = pytest.mark.browser


def test_every_view_has_its_labels_in_place(webkit, server):
    webkit.get(f"{server.url}voila/render/lecture.ipynb?token={server.token}")
    for view in panels.lecture().chooser.options:
        webkit.find_element("xpath", f"//button[normalize-space()='{view}']").click()
        assert_labels_are_in_place(webkit, view)
