import { launch } from './launch.js';

const { program, storeCode } = launch();
void program.jobProcess(storeCode);
