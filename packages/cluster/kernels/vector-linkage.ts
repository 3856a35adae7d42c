// The kernels of linkage on vectors.
