"""Tools that a machine may lack."""

import os

import pytest


def missing(what):
    if os.environ.get("CI"):
        pytest.fail(f"CI needs {what}.")
    pytest.skip(f"These tests were skipped: they need {what}.")
