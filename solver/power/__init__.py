"""Power flow in trains of coupled differentials, by the torque method."""
