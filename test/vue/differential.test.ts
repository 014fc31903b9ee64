import { loadSource } from '../support/load-source.js';
import describeSuite from './differential.suite.cjs';

describeSuite(loadSource);
