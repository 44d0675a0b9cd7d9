"""Work that is done outside a request: queues, claims, the sweep and embedded workers."""
