"""The structural scheme, and the wheels of each differential."""
