"""The panels and text of the Step page."""
