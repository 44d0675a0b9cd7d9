"""Motion laws, and the smallest translating, barrel and disc cams that follow them."""
