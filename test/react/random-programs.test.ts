import { loadSource } from '../support/load-source.js';
import describeSuite from './random-programs.suite.cjs';

describeSuite(loadSource);
