"""Writers. They present Results and decide nothing."""
