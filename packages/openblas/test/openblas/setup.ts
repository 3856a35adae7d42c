// Runs before each file of the dense suites, which then meet OpenBLAS at nearly every size.
import { useOpenBlas } from '@mx/openblas';

useOpenBlas({ minSize: 3 });
