"""Editing an .xlsx package in place, so that all we do not touch survives byte for byte."""
