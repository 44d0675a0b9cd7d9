"""Neutral shapes, drawn alike on a page and in a PDF."""
