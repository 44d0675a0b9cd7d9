"""Mutilated gears whose driven shaft is started and stopped by cams."""
