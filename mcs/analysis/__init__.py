"""What can be worked out from a finished result: R-groups, 3D alignment and outliers."""
