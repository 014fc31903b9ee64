import { loadSource } from '../support/load-source.js';
import describeSuite from './in-apps.suite.cjs';

describeSuite(loadSource);
