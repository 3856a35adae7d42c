// Runs before each file of the dense suites, which then use the wide tile wherever it fits, however busy the machine is.
import { wideTrial } from '@mx/core/engine';

wideTrial.won = true;
