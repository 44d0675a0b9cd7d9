"""The gear-cam differential drive of a conveyor that moves unevenly."""
