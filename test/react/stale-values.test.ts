import { loadSource } from '../support/load-source.js';
import describeSuite from './stale-values.suite.cjs';

describeSuite(loadSource);
