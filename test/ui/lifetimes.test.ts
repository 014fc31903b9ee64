import { loadSource } from '../support/load-source.js';
import describeSuite from './lifetimes.suite.cjs';

describeSuite('react', loadSource);
describeSuite('vue', loadSource);
