import { loadSource } from '../support/load-source.js';
import describeSuite from './pinia.suite.cjs';

describeSuite(loadSource);
