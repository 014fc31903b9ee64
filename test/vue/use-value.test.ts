import { loadSource } from '../support/load-source.js';
import describeSuite from './use-value.suite.cjs';

describeSuite(loadSource);
